package suites

import (
	"context"
	"testing"
	"time"

	"go.uber.org/goleak"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"
)

// A background worker of the kind that users tell goleak to overlook, by its top function.
func idle(stop chan struct{}) { <-stop }

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

func TestGoleakSeesTheUsersFunctionOnTop(t *testing.T) {
	stop := make(chan struct{})
	defer close(stop)
	go idle(stop)
	time.Sleep(10 * time.Millisecond)

	goleak.VerifyNone(t, goleak.IgnoreTopFunction("chanclock/samples/suites.idle"))
	if goleak.Find() == nil {
		t.Error("goleak misses a blocked goroutine")
	}
}

func TestErrgroupOrdersSendsBeforeTheClose(t *testing.T) {
	results := make(chan int, 8)
	group, _ := errgroup.WithContext(t.Context())
	group.SetLimit(2)
	for i := range cap(results) {
		group.Go(func() error { results <- i; return nil })
	}
	err := group.Wait()
	close(results)
	if err != nil || len(results) != cap(results) {
		t.Error(err, len(results))
	}
}

func TestSemaphoreOrdersSendsBeforeTheClose(t *testing.T) {
	const slots = 3
	results, free := make(chan int, 8), semaphore.NewWeighted(slots)
	for i := range cap(results) {
		if err := free.Acquire(context.Background(), 1); err != nil {
			t.Fatal(err)
		}
		go func() {
			defer free.Release(1)
			results <- i
		}()
	}
	err := free.Acquire(context.Background(), slots)
	close(results)
	if err != nil || len(results) != cap(results) {
		t.Error(err, len(results))
	}
}
