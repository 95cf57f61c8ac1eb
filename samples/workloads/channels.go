package main

import "sync"

func produce(out chan<- int, n int) {
	for i := range n {
		out <- i
	}
}

func sum(in <-chan int, n int) (total int) {
	for range n {
		total += <-in
	}
	return total
}

func fanIn(n, senders, buffer int) int {
	messages := make(chan int, buffer)
	for range senders {
		go produce(messages, n/senders)
	}
	return sum(messages, n/senders*senders)
}

func selectOverFour(n int) (total int) {
	var sources [4]chan int
	for i := range sources {
		sources[i] = make(chan int)
		go produce(sources[i], n/4)
	}
	for range n / 4 * 4 {
		select {
		case v := <-sources[0]:
			total += v
		case v := <-sources[1]:
			total += v
		case v := <-sources[2]:
			total += v
		case v := <-sources[3]:
			total += v
		}
	}
	return total
}

// pipeline passes n messages in all, over four channels in a row.
func pipeline(n int) int {
	const stages = 4
	last := make(chan int)
	go produce(last, n/stages)
	for range stages - 1 {
		in, out := last, make(chan int)
		go func() {
			for range n / stages {
				out <- 1 + <-in
			}
		}()
		last = out
	}
	return sum(last, n/stages)
}

// workerPool passes n messages in all: jobs to eight workers, and their results.
func workerPool(n int) (total int) {
	jobs, results := make(chan int, 16), make(chan int, 16)
	var workers sync.WaitGroup
	for range 8 {
		workers.Go(func() {
			for job := range jobs {
				results <- 2 * job
			}
		})
	}
	go func() {
		produce(jobs, n/2)
		close(jobs)
		workers.Wait()
		close(results)
	}()
	for result := range results {
		total += result
	}
	return total
}

// poll asks n times whether a channel is ready, which it never is.
func poll(n int) (misses int) {
	done := make(chan struct{})
	for range n {
		select {
		case <-done:
		default:
			misses++
		}
	}
	return misses
}
