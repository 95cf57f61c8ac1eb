package tracer

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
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

func (r run) mustSay(text string, times int) {
	r.t.Helper()
	if strings.Count(r.output, text) != times {
		r.t.Errorf("want %q %d times in:\n%s", text, times, r.output)
	}
}

func lockOften(count int) {
	var mu sync.Mutex
	for range count {
		Mutex(&mu, 1).Lock()
		Mutex(&mu, 2).Unlock()
	}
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

func TestCapStopsTheTraceAndNotTheProgram(t *testing.T) {
	r := inChild(t, func() {
		c := Make(make(chan ref, 1), 1)
		for range 4 {
			spawn(func() { sendOwnNames(c, nil, true, 15_000) })
		}
		for range 60_000 {
			Receive(c, 2)
		}
	}, "CHANCLOCK_MAX_MB=1").mustPass()
	r.mustSay("cap of 1 MB", 1)
	tr := readTrace(t, r.path)
	equal(t, "stop", tr.stop, 1)
	equal(t, "size", tr.size, 1<<20)
}

func TestEveryOperationWorksWithoutATrace(t *testing.T) {
	for _, path := range []string{filepath.Join(t.TempDir(), "missing", "out.pb"), os.DevNull} {
		inChild(t, func() {
			for name, program := range edges {
				t.Run(name, func(*testing.T) { program() })
			}
		}, "CHANCLOCK_TRACE="+path).mustPass().mustSay("cannot write the trace "+path, 1)
	}
}

func TestChildLeavesItsParentsTraceAlone(t *testing.T) {
	for _, name := range []string{"", "out.pb"} {
		folder := t.TempDir()
		inChild(t, func() {
			mark(before)
			isChild = false
			inChild(t, nil, mainVariable+"=exit", "CHANCLOCK_TRACE="+os.Getenv("CHANCLOCK_TRACE"))
			isChild = true
		}, "CHANCLOCK_TRACE="+filepath.Join(folder, name)).mustPass()
		paths, _ := filepath.Glob(filepath.Join(folder, "*.pb"))
		marks := map[bool]Site{}
		for _, path := range paths {
			tr := readTrace(t, path)
			marks[tr.child] = tr.ofKind(tracefile.Make)[0].Site
		}
		equal(t, "parent's and child's marks", [2]Site{marks[false], marks[true]}, [2]Site{before, last})
	}
}

// A lock, send, receive or select is two events, its pre and its post, and an unlock is one.
func TestTraceIsCompact(t *testing.T) {
	if raceEnabled {
		t.Skip("the size is the same, and it is slow")
	}
	const rounds = 350_000
	pass := func(capacity int, receive func(chan int)) {
		c := Make(make(chan int, capacity), 1)
		spawn(func() {
			for i := range rounds {
				Sending(c).Send(i, 2)
			}
		})
		for range rounds {
			receive(c)
		}
	}
	receive := func(c chan int) { Receive(c, 3) }
	for name, workload := range map[string]struct {
		eventsPerRound int64
		run            func()
	}{
		"lock":       {3, func() { lockOften(rounds) }},
		"unbuffered": {4, func() { pass(0, receive) }},
		"select": {4, func() {
			idle := Receiving(Make(make(chan int), 1))
			pass(64, func(c chan int) { a := Receiving(c); Select4(3, 0, &idle, &idle, &idle, &a) })
		}},
	} {
		t.Run(name, func(t *testing.T) {
			info, err := os.Stat(inChild(t, workload.run).mustPass().path)
			if err != nil {
				t.Fatal(err)
			}
			if events := workload.eventsPerRound * rounds; info.Size() > 12*events {
				t.Errorf("%d events left %d bytes", events, info.Size())
			}
		})
	}
}

func TestATinyProgramLeavesATinyTrace(t *testing.T) {
	if _, tiny := runMain(t, "exit"); tiny.size > 16<<10 {
		t.Errorf("a tiny program left %d bytes", tiny.size)
	}
}

func TestStacksHaveTheUsersFunctionOnTop(t *testing.T) {
	c := Make(make(chan int), 1)
	defer spawn(func() { Receive(c, 2) })()
	defer Close(c, 3)
	awaitBlocked("chan receive", 1)
	text := make([]byte, 1<<20)
	stacks := string(text[:Runtime(4).Stack(text, true)]) + string(Debug(5).Stack())
	// This test's own functions are in the tracer's package, so they go too.
	equal(t, "our frames", strings.Contains(stacks, "\n"+ownPackage+"."), false)
	equal(t, "others' frames", strings.Contains(stacks, "\ntesting.tRunner("), true)
	short, real := make([]byte, 12), make([]byte, 12)
	equal(t, "a short buffer", string(short[:Runtime(6).Stack(short, false)]), string(real[:runtime.Stack(real, false)]))
}
