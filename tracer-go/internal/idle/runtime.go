//go:build chanclock_scheduler

package idle

import "unsafe"

// Go exports none of this, so the scheduler is linked with -checklinkname=0. If a release renames
// one of these, the link fails and says which.

// Available says that the binary was built with the scheduler.
const Available = true

// NextTimer is when the runtime's next timer is due, or math.MaxInt64. A timer's channel counts only
// while a goroutine is blocked on it.
//
//go:linkname NextTimer runtime.timeSleepUntil
func NextTimer() int64

//go:linkname hasNetworkWaiters runtime.netpollAnyWaiters
func hasNetworkWaiters() bool

//go:linkname pollWork runtime.pollWork
func pollWork() bool

//go:linkname forEachG runtime.forEachG
func forEachG(visit func(g unsafe.Pointer))

//go:linkname statusOf runtime.readgstatus
func statusOf(g unsafe.Pointer) uint32

//go:linkname pin runtime.procPin
func pin() int

//go:linkname unpin runtime.procUnpin
func unpin()

//go:linkname collectorPhase runtime.gcphase
var collectorPhase uint32

//go:linkname gomaxprocs runtime.gomaxprocs
var gomaxprocs int32

// The values of a goroutine's status.
const (
	runnable  = 1
	running   = 2
	inSyscall = 3
	preempted = 9
)

// counts belongs to the scheduler's goroutine.
var counts [16]int

// hasWork reports that a goroutine is runnable, after waking those whose network is ready.
//
//go:norace
func hasWork() bool {
	pin()
	defer unpin()
	return pollWork()
}

//go:norace
func isCollecting() bool { return collectorPhase != 0 }

//go:norace
func processors() int32 { return gomaxprocs }

// countGoroutines takes any running goroutine but the caller for runnable: on its way back from a
// system call, one has that status before it has asked for the processor.
//
//go:norace
func countGoroutines() (inSyscalls, runnables int) {
	counts = [len(counts)]int{}
	forEachG(count)
	return counts[inSyscall], counts[runnable] + counts[preempted] + counts[running] - 1
}

//go:norace
func count(g unsafe.Pointer) { counts[statusOf(g)%uint32(len(counts))]++ }
