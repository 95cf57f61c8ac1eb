// Package tracer is the runtime that rewritten Go code calls. It performs each operation, and
// records it in a memory-mapped protobuf file. trace.proto defines the events, docs/rewrites.md
// shows the calls that the instrumenter writes, and docs/tracer.md explains the design.
//
// # Terms
//
//   - A tid numbers a goroutine, and a pc numbers an operation within its goroutine. A ref is both.
//   - A site is the number of a source position.
//   - A shadow is the tracer's state for one of the program's objects, such as a channel or a lock.
//   - A proxy has the methods or functions of a library type or package. It calls the real ones and
//     records them. proxies.txt lists the proxies for the instrumenter.
//   - An arm is a send or receive, alone or as a case of a select.
//   - An operation follows another if the other happens before it.
//
// # Files
//
// Start with operation.go, which has the steps that every operation takes.
//
//	operation.go            begin, block, record and end
//	goroutine.go            the state of a goroutine; go statements
//	process.go              start-up, main and exit
//	snapshot.go             the dump of all goroutines at the exit
//	snapshot_request.go     the snapshot that analyze asks a running process for
//	settle.go               the wait for the goroutines that tests leave behind
//	watchdog.go             snapshots of a program or test that has stalled
//	origin.go               the user's call behind a goroutine that untraced code starts
//	naming.go               the field or variable behind a pointer to a lock
//	resources.go            response bodies and iterators that the program has abandoned
//	stack.go                stack traces without the tracer's frames
//	waitlist.go             the queues of goroutines that wait on a shadow
//	edge_cache.go           the edges that a goroutine has already recorded
//	poll_filter.go          leaving out the repeated polls of a loop
//
//	channel.go              the shadow of a channel; make and close
//	channel_sendreceive.go  send, receive and range, as rewritten code calls them
//	channel_case.go         arms
//	channel_pairing.go      the numbers that pair each send with its receive
//	channel_locking.go      locking a shadow, and waiting until it is up to date
//	channel_fastpath.go     the fast path for a send or receive outside a select
//	select.go               selects of up to 8 cases, as rewritten code calls them
//	select_any.go           larger selects
//	select_protocol.go      the general path for all arms: lock the shadows and try each arm
//	select_finish.go        the rest of that path: register, wake and record
//	select_fastpath.go      selects that lock one shadow at a time
//
//	lock.go, mutex.go       the shadow of a lock; the proxies of Mutex and RWMutex
//	dynamic.go              methods of package sync that are called through an interface
//	syncvar.go              release and acquire, for objects that only create edges
//	syncvar_filter.go       leaving out the releases and acquires that add no edge
//	atomic_functions.go, atomic_types.go, syncmap.go, pool.go
//	                        the proxies that use sync variables
//	cond.go, once.go, waitgroup.go, context.go, timer.go, signal.go, iter.go, reflect.go,
//	testing.go, synctest.go, synctest_go127.go, log.go
//	                        the proxies of the type or package that each is named after
//	finalizer.go            the callbacks of SetFinalizer and AddCleanup
//	testing_tree.go         the edges between a test and its subtests
//
//	steering.go             the hooks through which the scheduler delays goroutines
//	steering_access.go      telling it which objects an operation uses
//	steering_select.go      a select's choice of case under it
//	steering_failure.go     the line that fails a test
//	steering_deadline.go    t.Deadline in a re-run
//	library.go              the scheduling point before a call of the standard library
//
//	untraced_objects.go     channels and locks that are passed to untraced code
//	untraced_receives.go    the edges from what untraced code may have received on such a channel
//	untraced_edges.go       heuristic edges out of untraced code, and the goroutines that it starts
//	callbacks.go            the edges into each callback on a goroutine that untraced code reuses
//	requests.go             the edges between HTTP clients and handlers
//	pipe.go                 the edges through an io.Pipe
//
// # Internal packages
//
// These need none of the tracer's goroutine state.
//
//	tracefile  writes the trace
//	program    reads the table of source positions
//	steer      the scheduler, which follows a plan
//	idle       tells the scheduler when every goroutine is blocked
//	clock      its time, virtual or real
//	table      maps addresses to shadows
//	vclock     sparse vector clocks
//	fifo       a queue of operations
//	shuffle    the random choices of a select
//	quiet      locks and atomics that the race detector does not see
//	park       bounded sleeps on the real clock
//	embedded   finds the sync value behind a promoted method
//	callstack  tells a panic from a return, and the frames of the tracer and of traced code from others
//	stackid    numbers call stacks
//	dump       lists all goroutines, and marks those that can never wake
//	goid       reads a goroutine's id from the runtime
//	heap       tells whether an object has been freed
//	waitqueue  reads a channel's state from the runtime
//
// A function that touches memory shared between goroutines must be marked go:norace. Package quiet
// explains why.
package tracer
