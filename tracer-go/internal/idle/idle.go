// Package idle tells the scheduler when every other goroutine is blocked, wherever that is. It needs
// GOMAXPROCS to be 1, so that nothing else runs while the scheduler looks.
package idle

import (
	"runtime"
	"time"

	"chanclock/tracer/internal/clock"
	"chanclock/tracer/internal/dump"
)

const (
	// A goroutine that is still runnable after so many yields and so long is taken to spin.
	spinYields = 200
	spinTime   = 50 * time.Millisecond
	// syscallTime is how long a system call is waited for. A longer one is taken to block.
	syscallTime = 250 * time.Millisecond
	syscallNap  = 20 * time.Microsecond
	// signalTime is how long a system call lasts before the dump is searched for os/signal's goroutine.
	signalTime = 300 * time.Microsecond
)

// Monitor remembers the goroutines that never come to rest, so that it waits for each only once.
type Monitor struct {
	spinning        bool
	blockedSyscalls int // Not counting that of os/signal.
	signalSyscalls  int // 1 once os/signal's goroutine exists. It is always in a system call.
}

// Await returns when no other goroutine can run, apart from those that spin or block in the system.
func (m *Monitor) Await() {
	if processors() != 1 {
		runtime.GOMAXPROCS(1)
	}
	for m.awaitRunQueues(); m.awaitSyscalls(); {
		m.awaitRunQueues()
	}
}

// IsActiveOutside reports that something goes on in real time, which the clock must not outrun.
func (m *Monitor) IsActiveOutside() bool { return m.spinning || m.blockedSyscalls > 0 || hasChildren() }

// AwaitsInput reports that the network or a signal could still wake a goroutine.
func (m *Monitor) AwaitsInput() bool { return m.AwaitsSignals() || hasNetworkWaiters() }

// AwaitsSignals reports that the program has called signal.Notify.
func (m *Monitor) AwaitsSignals() bool { return m.signalSyscalls > 0 }

func (m *Monitor) awaitRunQueues() {
	var start int64
	for yields := 0; ; yields++ {
		runtime.Gosched()
		if isCollecting() {
			if !clock.IsVirtual {
				clock.Nap(syscallNap) // The collector may use all of an idle processor.
			}
			yields, start = 0, 0
		} else if !hasWork() {
			m.spinning = false
			return
		} else if m.spinning && yields >= spinYields/10 {
			return
		} else if yields == spinYields {
			start = clock.Real()
		} else if yields > spinYields && clock.Real()-start > int64(spinTime) {
			m.spinning = true
			return
		}
	}
}

// awaitSyscalls reports whether a goroutine may have come back from a system call.
func (m *Monitor) awaitSyscalls() (returned bool) {
	var start int64
	for hasSearched := false; ; clock.Nap(syscallNap) {
		inSyscalls, runnable := countGoroutines()
		inSyscalls = max(0, inSyscalls-m.signalSyscalls)
		if runnable > 0 && !m.spinning {
			return true
		}
		if inSyscalls > m.blockedSyscalls && start == 0 {
			start = clock.Real()
		}
		if inSyscalls <= m.blockedSyscalls || clock.Real()-start > int64(syscallTime) {
			m.blockedSyscalls = inSyscalls
			return start != 0
		}
		if !hasSearched && m.signalSyscalls == 0 && clock.Real()-start > int64(signalTime) {
			hasSearched, m.signalSyscalls = true, countSignalLoops()
		}
	}
}

func countSignalLoops() (count int) {
	for g := range dump.Take().Others {
		if g.Calls("os/signal.signal_recv") {
			count++
		}
	}
	return count
}
