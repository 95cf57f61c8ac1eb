// The scheduler counts a run of so many steps as busy, and lets its exit through early.
package main

import (
	"sync"
	"time"
)

func main() {
	results := make(chan int)
	go func() {
		results <- 1 // want leak
	}()
	time.Sleep(10 * time.Millisecond)
	var mu sync.Mutex
	for range 12000 {
		mu.Lock()
		mu.Unlock()
	}
}
