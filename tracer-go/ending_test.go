package tracer

import (
	"os"
	"sync"
	"testing"
	"time"

	"chanclock/tracer/internal/tracefile"
)

// Programs that need the main goroutine, and no test timer, run from TestMain.
var mainPrograms = map[string]func(){
	"return": func() {
		defer Main(1).End()
		func() { defer Main(1).End() }()
		c := Make(make(chan int), 1)
		for range 20 {
			spawn(func() { Sending(c).Send(1, 2) })
		}
		for range 20 {
			Receive(c, 3)
		}
		mark(last)
	},
	"exit":  func() { defer Main(1).End(); mark(last); OS(2).Exit(7) },
	"panic": func() { defer Main(1).End(); mark(last); panic("boom") },
	"goroutinePanic": func() {
		mark(last)
		var wg sync.WaitGroup
		WaitGroup(&wg, 1).Go(func() { panic("boom") })
		WaitGroup(&wg, 2).Wait()
	},
	"deadlock": func() { mark(last); Receive(Make(make(chan int), 1), 2) },
	"unlock":   func() { mark(last); Mutex(new(sync.Mutex), 2).Unlock() },
	"kill": func() {
		mark(last)
		for range 4 {
			spawn(func() { lockOften(1 << 30) })
		}
		time.Sleep(5 * time.Millisecond)
		self, _ := os.FindProcess(os.Getpid())
		self.Kill()
		time.Sleep(time.Minute)
	},
}

func runMain(t *testing.T, name string, environment ...string) (run, *trace) {
	t.Helper()
	r := inChild(t, nil, append(environment, mainVariable+"="+name)...)
	tr := readTrace(t, r.path)
	tr.one(t, tracefile.Make, last)
	return r, tr
}

func TestReturnWaitsForServedSenders(t *testing.T) {
	_, tr := runMain(t, "return")
	equal(t, "ending", tr.ending, tracefile.Returned)
	equal(t, "MAIN's goroutine", tr.one(t, tracefile.Main, 1).at.Tid, 1)
	equal(t, "sends", len(tr.ofKind(tracefile.Send)), 20)
	for _, receive := range tr.ofKind(tracefile.Receive) {
		equal(t, "sender's kind", tr.ops[receive.Peer.Tid][receive.Peer.PC].Kind, tracefile.Send)
	}
}

func TestExit(t *testing.T) {
	r, tr := runMain(t, "exit")
	equal(t, "exit codes", [2]int{r.code, tr.exitCode}, [2]int{7, 7})
	equal(t, "ending", tr.ending, tracefile.Exited)
}

func TestPanic(t *testing.T) {
	for _, name := range []string{"panic", "goroutinePanic"} {
		r, tr := runMain(t, name)
		r.mustSay("panic: boom\n", 1)
		equal(t, "ending", tr.ending, tracefile.Panic)
		equal(t, "outcome", tr.one(t, tracefile.End, 0).Outcome, tracefile.Panicked)
	}
}

func TestFatalDeadlock(t *testing.T) {
	if raceEnabled {
		t.Skip("the race runtime does not detect deadlocks")
	}
	r, tr := runMain(t, "deadlock")
	r.mustSay("all goroutines are asleep", 1)
	equal(t, "blocked", tr.one(t, tracefile.Receive, 2).pending, true)
}

func TestFatalUnlock(t *testing.T) {
	r, tr := runMain(t, "unlock")
	r.mustSay("unlock of unlocked mutex", 1)
	equal(t, "outcome", tr.one(t, tracefile.Unlock, 2).Outcome, tracefile.Panicked)
}

func TestKillLeavesAWholeTrace(t *testing.T) {
	for range 10 {
		_, tr := runMain(t, "kill")
		equal(t, "ending", tr.ending, tracefile.Running)
	}
}
