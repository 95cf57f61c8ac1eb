package main

import (
	"context"
	"sync"
	"time"
)

// server answers n requests of eight clients. Each has its own reply channel, and takes a lock.
func server(n int) (served int) {
	requests := make(chan chan int)
	var mu sync.Mutex
	var handlers, clients sync.WaitGroup
	for range 4 {
		handlers.Go(func() {
			for reply := range requests {
				mu.Lock()
				served++
				mu.Unlock()
				reply <- 1
			}
		})
	}
	for range 8 {
		clients.Go(func() {
			for range n / 8 {
				reply := make(chan int, 1)
				requests <- reply
				<-reply
			}
		})
	}
	clients.Wait()
	close(requests)
	handlers.Wait()
	return served
}

// goroutinePerRequest is like server, but each request has a goroutine, and a context with a timeout.
func goroutinePerRequest(n int) (served int) {
	var mu sync.Mutex
	var clients sync.WaitGroup
	for range 8 {
		clients.Go(func() {
			for range n / 8 {
				ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
				reply := make(chan int, 1)
				go func() {
					mu.Lock()
					served++
					mu.Unlock()
					reply <- 1
				}()
				select {
				case <-reply:
				case <-ctx.Done():
				}
				cancel()
			}
		})
	}
	clients.Wait()
	return served
}
