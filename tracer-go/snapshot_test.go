package tracer

import (
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"testing"
	"time"

	"chanclock/tracer/internal/dump"
	"chanclock/tracer/internal/tracefile"
)

// exited runs body in a child, which then exits as a test binary does, and returns its last snapshot.
func exited(t *testing.T, body func()) (*trace, tracefile.Snapshot) {
	t.Helper()
	r := inChild(t, func() { body(); OS(0).Exit(0) }).mustPass()
	if _, err := os.Stat(r.path + ".crash"); err == nil {
		t.Error("the file for a crash report is still there")
	}
	tr := readTrace(t, r.path)
	equal(t, "snapshots", len(tr.snapshots), 1)
	equal(t, "occasion", tr.snapshots[0].Occasion, tracefile.AtExit)
	return tr, tr.snapshots[0]
}

// dumped returns the goroutine that performed an operation, or nil if it was not alive.
func (tr *trace) dumped(s tracefile.Snapshot, o *op) dump.Goroutine {
	for g := range dump.Text(s.Dump).All {
		if g.ID() == tr.ops[o.at.Tid][0].Number {
			return g
		}
	}
	return nil
}

var reachable = make(chan int)

func TestSnapshotTellsLeakedFromReachable(t *testing.T) {
	tr, s := exited(t, func() {
		spawn(func() {
			time.Sleep(30 * time.Millisecond) // Only settling lets it come to its send.
			Sending(Make(make(chan int), 0)).Send(1, 1)
		})
		spawn(func() { Receive(reachable, 2) })
		spawn(func() { mark(3) })
	})
	sender, receiver := tr.dumped(s, tr.one(t, tracefile.Send, 1)), tr.dumped(s, tr.one(t, tracefile.Receive, 2))
	equal(t, "the sender is blocked", sender.IsIn("chan send"), true)
	equal(t, "the sender is leaked", sender.IsLeaked(), s.LeaksMarked)
	equal(t, "the receiver is blocked", receiver.IsBlocked(), true)
	equal(t, "the receiver is leaked", receiver.IsLeaked(), false)
	equal(t, "the ended goroutine is listed", tr.dumped(s, tr.one(t, tracefile.Make, 3)) != nil, false)
	equal(t, "leaks are marked", s.LeaksMarked, dump.MarkLeaks())
}

func TestCleanupsRunBeforeTheSnapshot(t *testing.T) {
	tr, s := exited(t, func() {
		stop := Make(make(chan int), 0)
		spawn(func() { Receive(stop, 1) })
		runtime.AddCleanup(new(*int), func(c chan int) { Close(c, 0) }, stop)
	})
	equal(t, "the worker is listed", tr.dumped(s, tr.one(t, tracefile.Receive, 1)) != nil, false)
}

func TestTheSignalLoopIsNothingToWaitFor(t *testing.T) {
	inChild(t, func() {
		signal.Notify(make(chan os.Signal, 1), os.Interrupt)
		for !awaitsSignal(dump.Goroutine(dump.Take())) {
			runtime.Gosched()
		}
		const ownAndSignals = 2
		equal(t, "goroutines left", countLeft(dump.Take()), runtime.NumGoroutine()-ownAndSignals)
	}).mustPass()
}

func TestSettlingCannotFailTheTests(t *testing.T) {
	for name, fail := range map[string]func(){
		"panic":     func() { panic("too late") },
		"os.Exit":   func() { OS(0).Exit(3) },
		"log.Fatal": func() { Log(0).Fatal("too late") },
	} {
		t.Run(name, func(t *testing.T) {
			tr, s := exited(t, func() {
				spawn(func() {
					for mark(1); exiting.Load() == 0; {
						time.Sleep(time.Millisecond)
					}
					fail()
				})
			})
			equal(t, "ending", tr.ending, tracefile.Exited)
			equal(t, "suspended", isSuspended(tr.dumped(s, tr.one(t, tracefile.Make, 1))), true)
		})
	}
}

// Response bodies are among the end-to-end cases: package net would link cgo, which hides deadlocks.
func TestOnlyAbandonedIteratorsAreListed(t *testing.T) {
	_, s := exited(t, func() {
		pull := func() (func() (int, bool), func()) { return Pull(0, slices.Values([]int{1, 2})) }
		_, stop := pull()
		stop()
		for next, _ := pull(); ; {
			if _, more := next(); !more {
				break
			}
		}
		keptIterator, _ = pull()
		next, _ := pull()
		next()
	})
	var kinds []tracefile.Resource
	for _, a := range s.Abandoned {
		kinds = append(kinds, a.Resource)
	}
	equal(t, "abandoned", fmt.Sprint(kinds), fmt.Sprint([]tracefile.Resource{tracefile.Iterator}))
}

var keptIterator func() (int, bool)

func TestOriginIsShownOnlyInTheSnapshot(t *testing.T) {
	_, s := exited(t, func() {
		open := func() int {
			go func() { select {} }()
			return 0
		}
		Opened1(Opening(open)())
		open()
		var profile strings.Builder
		pprof.Lookup("goroutine").WriteTo(&profile, 1)
		equal(t, "a profile shows the label", strings.Contains(profile.String(), `"chanclock":`), false)
		equal(t, "the caller keeps labels", getLabels() != nil, false)
		if t.Failed() {
			os.Exit(1)
		}
	})
	labelled := 0
	for g := range dump.Text(s.Dump).All {
		if header, _, _ := strings.Cut(string(g), "\n"); strings.Contains(header, "chanclock") {
			labelled++
		}
	}
	if s.LeaksMarked { // Go 1.25 prints no labels.
		equal(t, "goroutines with an origin", labelled, 1)
	}
}

func TestWatchdogReportsAStalledTest(t *testing.T) {
	r := inChild(t, func() {
		Test(t, 0)
		path, _ := tracefile.Path()
		go func() {
			for _, err := os.Stat(path + stallSuffix); err != nil; _, err = os.Stat(path + stallSuffix) {
				time.Sleep(10 * time.Millisecond)
			}
			os.Exit(0)
		}()
		lockTwice()
	}, "CHANCLOCK_WATCH=1").mustPass()
	tr := readTrace(t, r.path)
	s := tr.snapshots[0]
	equal(t, "occasion", s.Occasion, tracefile.AtStall)
	equal(t, "waits for a lock", tr.dumped(s, tr.one(t, tracefile.Lock, 2)).WaitsForLock(), true)
}

func TestWatchdogLetsGoReportADeadlock(t *testing.T) {
	if raceEnabled {
		t.Skip("with cgo, the runtime does not look for deadlocks")
	}
	r := inChild(t, lockTwice, "CHANCLOCK_WATCH=1")
	r.mustSay("all goroutines are asleep", 1)
	report, err := os.ReadFile(r.path + ".crash")
	equal(t, "error", err, nil)
	equal(t, "the copy shows the lock", strings.Contains(string(report), "[sync.Mutex.Lock"), true)
}

func TestWatchdogIsLeftOutOfDumps(t *testing.T) {
	const first, last = "goroutine 1 [running]:\nmain.main()\n\tmain.go:1\n", "goroutine 3 [select]:\nmain.f()\n\tmain.go:2\n"
	const own = "goroutine 2 [runnable]:\nchanclock/tracer.watch()\n\twatchdog.go:1\n"
	equal(t, "in the middle", string(withoutWatchdog([]byte(first+"\n"+own+"\n"+last))), first+"\n"+last)
	equal(t, "at the end", string(withoutWatchdog([]byte(first+"\n"+own))), first)
}
