package tracer

import (
	"sync"
	"sync/atomic"
	"testing"
)

// compare runs a workload plain and traced, since only the ratio means much.
func compare(b *testing.B, plain, traced func(n int)) {
	b.Run("plain", func(b *testing.B) { plain(b.N) })
	b.Run("traced", func(b *testing.B) { b.ReportAllocs(); traced(b.N) })
}

func benchmarkSenders(b *testing.B, senders, capacity int) {
	compare(b, func(n int) {
		c := make(chan int, capacity)
		for range senders {
			go func() {
				for i := range n/senders + 1 {
					c <- i
				}
			}()
		}
		for range (n/senders + 1) * senders {
			<-c
		}
	}, func(n int) {
		c := Make(make(chan int, capacity), 1)
		for range senders {
			spawn(func() {
				for i := range n/senders + 1 {
					Sending(c).Send(i, 2)
				}
			})
		}
		for range (n/senders + 1) * senders {
			Receive(c, 3)
		}
	})
}

func BenchmarkUnbuffered(b *testing.B)   { benchmarkSenders(b, 1, 0) }
func BenchmarkBuffered(b *testing.B)     { benchmarkSenders(b, 1, 64) }
func BenchmarkEightSenders(b *testing.B) { benchmarkSenders(b, 8, 64) }

func BenchmarkSelect(b *testing.B) {
	compare(b, func(n int) {
		c := [...]chan int{make(chan int), make(chan int), make(chan int), make(chan int)}
		go func() {
			for i := range n {
				c[i%4] <- i
			}
		}()
		for range n {
			select {
			case <-c[0]:
			case <-c[1]:
			case <-c[2]:
			case <-c[3]:
			}
		}
	}, func(n int) {
		var c [4]chan int
		for i := range c {
			c[i] = Make(make(chan int), 1)
		}
		spawn(func() {
			for i := range n {
				Sending(c[i%4]).Send(i, 2)
			}
		})
		for range n {
			c0, c1, c2, c3 := Receiving(c[0]), Receiving(c[1]), Receiving(c[2]), Receiving(c[3])
			Select4(3, 0, &c0, &c1, &c2, &c3)
		}
	})
}

func BenchmarkLock(b *testing.B) {
	var mu sync.Mutex
	compare(b, func(n int) {
		for range n {
			mu.Lock()
			mu.Unlock()
		}
	}, func(n int) {
		for range n {
			Mutex(&mu, 1).Lock()
			Mutex(&mu, 2).Unlock()
		}
	})
}

func BenchmarkGo(b *testing.B) {
	var wg sync.WaitGroup
	compare(b, func(n int) {
		for range n {
			wg.Go(func() {})
		}
		wg.Wait()
	}, func(n int) {
		for range n {
			WaitGroup(&wg, 1).Go(func() {})
		}
		WaitGroup(&wg, 2).Wait()
	})
}

func BenchmarkAtomicAdd(b *testing.B) {
	var counter atomic.Int64
	compare(b, func(n int) {
		for range n {
			counter.Add(1)
		}
	}, func(n int) {
		for range n {
			AtomicInt64(&counter, 1).Add(1)
		}
	})
}
