package tracer

import (
	"bytes"
	"os"
	"runtime"
	"syscall"
	"time"

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/dump"
	"chanclock/tracer/internal/park"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// Events cannot show who is still alive in untraced code, nor who can still reach a channel. The
// runtime can, and a snapshot records its answer. docs/stuck.md explains how it is used.

var (
	snapshotLock quiet.Mutex
	// exiting is the runtime's id of the goroutine that is taking the last snapshot, or 0.
	exiting quiet.Int
)

// recordExit takes the snapshot of a process that is about to exit.
//
//go:norace
func recordExit(isTest bool) {
	if tracefile.Stopped() {
		return
	}
	exiting.Store(int64(current().runtimeID))
	defer exiting.Store(0) // Package initialisation may have called main, and then goes on.
	stopWatchdog()
	if isTest {
		settle()
	} else {
		finalizers.exitBegan.Store(park.Nanotime())
	}
	snapshotLock.Lock()
	defer snapshotLock.Unlock()
	s := tracefile.Snapshot{Occasion: tracefile.AtExit, LastTid: uint32(lastTid.Load())}
	if s.Dump = dump.Take(); hasBlocked(s.Dump) {
		candidates := weakenResources()
		if s.LeaksMarked = dump.MarkLeaks(); !s.LeaksMarked && len(candidates) > 0 {
			runtime.GC()
		}
		s.Abandoned = abandonedAmong(candidates)
		s.Dump = dumpWithOrigins()
	}
	if s.Dump != nil {
		tracefile.WriteSnapshot(&s)
	}
}

// endHungRun is called by the scheduler, when no goroutine can ever run or the run is over its limit.
func endHungRun(allAsleep bool) {
	s := tracefile.Snapshot{Occasion: tracefile.AllAsleep, LastTid: uint32(lastTid.Load())}
	message := "all goroutines are asleep"
	if !allAsleep {
		s.Occasion, s.LeaksMarked, message = tracefile.AtLimit, dump.MarkLeaks(), "the run did not end in time"
	}
	// The dump begins with the scheduler's own goroutine.
	_, s.Dump, _ = bytes.Cut(dumpWithOrigins(), []byte("\n\n"))
	tracefile.WriteSnapshot(&s)
	tracefile.RemoveCrashReport()
	os.Stderr.WriteString("chanclock: " + message + "\n")
	syscall.Exit(2)
}

func hasBlocked(text dump.Text) bool {
	for g := range text.Others {
		if g.IsBlocked() {
			return true
		}
	}
	return false
}

// dumpWithOrigins takes a dump in which goroutines that untraced code started show their origin.
func dumpWithOrigins() dump.Text {
	if !labelOrigins() {
		return dump.Take()
	}
	if setting, isSet := os.LookupEnv("GODEBUG"); isSet {
		defer os.Setenv("GODEBUG", setting)
	} else {
		defer os.Unsetenv("GODEBUG")
	}
	os.Setenv("GODEBUG", os.Getenv("GODEBUG")+",tracebacklabels=1")
	return dump.Take()
}

// suspendDuringExit keeps a goroutine from changing how the process ends. The original program has
// exited by the time of the last snapshot, so a panic or a finalizer that comes then must not be seen.
// The analyzer knows this function by its name.
//
//go:noinline
//go:norace
func suspendDuringExit() {
	for id := exiting.Load(); id != 0 && !isCurrent(uint64(id)); id = exiting.Load() {
		time.Sleep(5 * time.Second)
	}
}

func isSuspended(g dump.Goroutine) bool {
	return g.Calls(callstack.TracerPackage + ".suspendDuringExit")
}
