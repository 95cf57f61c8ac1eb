package tracer

import (
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"chanclock/tracer/internal/tracefile"
)

func poll(c chan int, site Site) {
	receive := Receiving(c)
	Select1(site, 1, &receive)
}

func TestAPollingLoopDoesNotGrowTheTrace(t *testing.T) {
	tr := traced(t, func() {
		var mu sync.Mutex
		var stop atomic.Bool
		a, b := Make(make(chan int), 1), Make(make(chan int), 1)
		Mutex(&mu, 2).Lock()
		AtomicBool(&stop, 2).Store(false)
		spawn(func() {
			for range 10_000 {
				poll(a, 3)
				poll(b, 3)
				Mutex(&mu, 4).TryLock()
				AtomicBool(&stop, 5).Load()
			}
		})()
	})
	polls := tr.where(func(o *op) bool { return o.Outcome == tracefile.Default || o.Outcome == tracefile.Failed })
	// The first Load ends a streak of three polls, and the filter has to learn those three.
	equal(t, "recorded polls", len(polls), 3+unfilteredPolls+3)
}

func TestAPollThatSaysSomethingNewIsRecorded(t *testing.T) {
	const long = 10 * unfilteredPolls
	tr := traced(t, func() {
		channels := slices.Repeat([]chan int{Make(make(chan int), 1)}, long)
		channels[long-1] = Make(make(chan int), 1)
		for range 2 {
			for _, c := range channels {
				poll(c, 3)
			}
			poll(channels[0], 4)
			mark(5)
		}
	})
	// Each streak has its first polls, the one that the filter learns, the other channel and the other site.
	equal(t, "recorded polls", len(tr.ofKind(tracefile.Select)), 2*(unfilteredPolls+3))
}
