// One bug of each kind that prediction knows, and a pause that hides it from this run.
package main

import (
	"context"
	"sync"
	"time"
)

func pause() { time.Sleep(30 * time.Millisecond) }

func ringOfThree() {
	var forks [3]sync.Mutex
	for i := range forks {
		go func() {
			forks[i].Lock()
			defer forks[i].Unlock()
			forks[(i+1)%3].Lock() // want deadlock
			forks[(i+1)%3].Unlock()
		}()
		pause()
	}
}

func readsTwice() {
	var mu sync.RWMutex
	go func() {
		mu.RLock()
		defer mu.RUnlock()
		mu.RLock() // want deadlock
		mu.RUnlock()
	}()
	pause()
	mu.Lock()
	mu.Unlock()
}

func waitsUnderLock() {
	var mu sync.Mutex
	var wg sync.WaitGroup
	wg.Go(func() {
		mu.Lock()
		mu.Unlock()
	})
	pause()
	mu.Lock()
	defer mu.Unlock()
	wg.Wait() // want deadlock
}

func givesUp() {
	ctx, cancel := context.WithCancel(context.Background())
	result := make(chan int)
	go func() {
		result <- 1 // want leak
	}()
	go func() {
		pause()
		cancel()
	}()
	select {
	case <-result:
	case <-ctx.Done():
	}
}

func losesTheSignal() {
	wake := make(chan bool)
	go func() {
		<-wake // want leak
	}()
	pause()
	select {
	case wake <- true:
	default:
	}
}

func closesIfOpen() {
	quit := make(chan struct{})
	halt := func() {
		select {
		case <-quit:
		default:
			close(quit) // want close-of-closed
		}
	}
	go halt()
	pause()
	halt()
}

func addsTooLate() {
	var wg sync.WaitGroup
	go func() {
		pause()
		wg.Done() // want waitgroup-misuse
	}()
	wg.Add(1)
	wg.Wait()
}

func unlocksTooSoon() {
	var mu sync.Mutex
	go func() {
		pause()
		mu.Unlock() // want unlock-of-unlocked
	}()
	mu.Lock()
}

func main() {
	for _, bug := range []func(){
		ringOfThree, readsTwice, waitsUnderLock, givesUp, losesTheSignal, closesIfOpen, addsTooLate, unlocksTooSoon,
	} {
		bug()
		pause()
		pause()
	}
}
