// Correct code whose trace alone would allow a bug: it relies on values, flags and branches.
package main

import (
	"context"
	"log"
	"sync"
	"time"
)

func pause() { time.Sleep(5 * time.Millisecond) }

func workerPool() {
	jobs, results := make(chan int), make(chan int)
	var wg sync.WaitGroup
	for range 3 {
		wg.Go(func() {
			for job := range jobs {
				results <- job
			}
		})
	}
	go func() {
		for job := range 9 {
			jobs <- job
		}
		close(jobs)
		wg.Wait()
		close(results)
	}()
	for range results {
	}
}

func replyChannels() {
	requests, quit := make(chan chan int), make(chan struct{})
	go func() {
		for {
			select {
			case reply := <-requests:
				reply <- 1
			case <-quit:
				return
			}
		}
	}()
	var wg sync.WaitGroup
	for range 3 {
		wg.Go(func() {
			reply := make(chan int)
			requests <- reply
			<-reply
		})
	}
	wg.Wait()
	close(quit)
}

func bothSidesWatchTheContext() {
	ctx, cancel := context.WithCancel(context.Background())
	values := make(chan int)
	var wg sync.WaitGroup
	wg.Go(func() {
		select {
		case values <- 1:
		case <-ctx.Done():
		}
	})
	wg.Go(func() {
		select {
		case <-values:
		case <-ctx.Done():
		}
	})
	pause()
	cancel()
	wg.Wait()
}

func drainsAfterCancel() {
	ctx, cancel := context.WithCancel(context.Background())
	result := make(chan int)
	go func() { result <- 1 }()
	go func() {
		pause()
		cancel()
	}()
	select {
	case <-result:
	case <-ctx.Done():
		<-result
	}
}

func countedSelects() {
	a, b := make(chan int), make(chan int)
	go func() { a <- 1 }()
	go func() { b <- 1 }()
	next := func() int {
		select {
		case v := <-a:
			return v
		case v := <-b:
			return v
		}
	}
	next()
	next()
}

func watchdog() {
	done := make(chan bool)
	go func() { done <- true }()
	select {
	case <-done:
	case <-time.After(2 * time.Second):
		log.Fatal("too slow")
	}
}

func reportsProgress() {
	done := make(chan bool)
	go func() { done <- true }()
	for {
		select {
		case <-done:
			return
		case <-time.After(time.Second):
			log.Print("still waiting")
		}
	}
}

func tokens() {
	token, slots := make(chan int, 1), make(chan struct{}, 2)
	token <- 0
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			slots <- struct{}{}
			token <- <-token + 1
			<-slots
		})
	}
	wg.Go(func() {
		select {
		case slots <- struct{}{}:
			<-slots
		default:
		}
	})
	wg.Wait()
}

func stopsOnlyIfRunning() {
	var mu sync.Mutex
	running, stop := false, make(chan bool)
	stopped := false
	go func() {
		mu.Lock()
		running = !stopped
		wait := running
		mu.Unlock()
		if wait {
			<-stop
		}
	}()
	pause()
	mu.Lock()
	defer mu.Unlock()
	stopped = true
	if running {
		stop <- true
	}
}

func lifeStages() {
	var parent, child sync.Mutex
	published := false
	var wg sync.WaitGroup
	wg.Go(func() {
		parent.Lock()
		defer parent.Unlock()
		child.Lock()
		defer child.Unlock()
		published = true
	})
	pause()
	parent.Lock()
	found := published
	parent.Unlock()
	if found {
		child.Lock()
		parent.Lock()
		parent.Unlock()
		child.Unlock()
	}
	wg.Wait()
}

func conditionQueue() {
	var mu sync.Mutex
	ready, queued := sync.NewCond(&mu), 0
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() {
			mu.Lock()
			defer mu.Unlock()
			for queued == 0 {
				ready.Wait()
			}
			queued--
		})
	}
	for range 2 {
		pause()
		mu.Lock()
		queued++
		mu.Unlock()
		ready.Signal()
	}
	wg.Wait()
}

func main() {
	for _, pattern := range []func(){
		workerPool, replyChannels, bothSidesWatchTheContext, drainsAfterCancel, countedSelects, watchdog,
		reportsProgress, tokens, stopsOnlyIfRunning, lifeStages, conditionQueue,
	} {
		pattern()
		pause()
		pause()
	}
}
