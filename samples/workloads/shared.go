package main

import (
	"sync"
	"sync/atomic"
)

func shortGoroutines(n int) int {
	var running sync.WaitGroup
	for range n {
		running.Add(1)
		go func() { running.Done() }()
	}
	running.Wait()
	return n
}

// liveGoroutines has all n wait for one signal, and then answer on one channel.
func liveGoroutines(n int) int {
	start, answers := make(chan struct{}), make(chan int)
	for i := range n {
		go func() {
			<-start
			answers <- i
		}()
	}
	close(start)
	return sum(answers, n)
}

func countUnderLock(n, goroutines int) (count int) {
	var mu sync.Mutex
	var running sync.WaitGroup
	for range goroutines {
		running.Go(func() {
			for range n / goroutines {
				mu.Lock()
				count++
				mu.Unlock()
			}
		})
	}
	running.Wait()
	return count
}

func atomicAdds(n int) int {
	var count atomic.Int64
	var running sync.WaitGroup
	for range 2 {
		running.Go(func() {
			for range n / 2 {
				count.Add(1)
			}
		})
	}
	running.Wait()
	return int(count.Load())
}
