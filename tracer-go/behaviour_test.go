package tracer

import (
	"fmt"
	"reflect"
	"runtime"
	"sync"
	"testing"
	"time"

	"chanclock/tracer/internal/tracefile"
)

func TestPanicsKeepTheirValues(t *testing.T) {
	if raceEnabled {
		t.Skip("closing a channel under a waiting sender is a data race")
	}
	const nilPointer = "runtime error: invalid memory address or nil pointer dereference"
	tr := traced(t, func() {
		panics := func(want string, f func()) { equal(t, "panic", fmt.Sprint(panicOf(f)), want) }
		c, other := Make(make(chan int), 1), Make(make(chan int), 1)
		sendOrWait := func() {
			a, b := Receiving(other), Sending(c).Case(1)
			Select2(2, 0, &a, &b)
		}
		join := spawn(func() { panics("send on closed channel", sendOrWait) })
		awaitBlocked("select", 1)
		Close(c, 1)
		join()
		panics("send on closed channel", sendOrWait)
		panics("send on closed channel", func() { Sending(c).Send(1, 2) })
		panics("close of closed channel", func() { Close(c, 2) })
		panics("close of nil channel", func() { Close[int](nil, 2) })
		panics("sync: negative WaitGroup counter", WaitGroup(new(sync.WaitGroup), 2).Done)
		panics(nilPointer, RWMutex(nil, 2).RLock)
		panics(nilPointer, WaitGroup(nil, 2).Wait)
		panics(nilPointer, func() { Dynamic(nil, 3) })
		panics(nilPointer, Dynamic(promotedLock{}, 3).Lock)
		panics(nilPointer, func() { AtomicInt32(nil, 3).Add(1) })
		misuse := reflect.ValueOf("not an int")
		panics(fmt.Sprint(panicOf(func() { reflect.ValueOf(other).Send(misuse) })),
			func() { ReflectValue(reflect.ValueOf(other), 3).Send(misuse) })
		Close(other, 1) // No shadow was left locked.
	})
	failed := tr.where(func(o *op) bool { return o.Outcome == tracefile.Panicked })
	equal(t, "panicked operations", len(failed), 8)
	for _, o := range failed {
		equal(t, "site", o.Site, 2)
		if o.Kind == tracefile.Select {
			equal(t, "chosen", o.Chosen, 1)
		}
	}
}

func TestSelectIsUniform(t *testing.T) {
	const rounds = 9000
	closed := Make(make(chan int), 1)
	Close(closed, 2)
	var picks [5]int
	for range rounds {
		a, b, c, d, e := Receiving(closed), Receiving[int](nil), Receiving[int](nil), Receiving(closed), Receiving(closed)
		picks[Select5(3, 1, &a, &b, &c, &d, &e)]++
	}
	for _, i := range []int{0, 3, 4} {
		if picks[i] < rounds/3-400 || picks[i] > rounds/3+400 { // Nine standard deviations.
			t.Fatalf("picks: %v", picks)
		}
	}
}

// The shadows know nothing of these partners, and a case that is always ready must not starve them.
func TestSelectTakesCasesThatUntracedCodeMadeReady(t *testing.T) {
	always := Make(make(chan int), 1)
	Close(always, 1)
	for name, ready := range map[string]func(chan int) Case[int]{
		"sender":   func(c chan int) Case[int] { go func() { c <- 1 }(); return Receiving(c) },
		"receiver": func(c chan int) Case[int] { go func() { <-c }(); return Sending(c).Case(1) },
		"close":    func(c chan int) Case[int] { close(c); return Receiving(c) },
	} {
		awaited := ready(Make(make(chan int), 1))
		for deadline := time.Now().Add(time.Minute); ; runtime.Gosched() {
			if a, b := Receiving(always), awaited; Select2(2, 0, &a, &b) == 1 {
				break
			} else if time.Now().After(deadline) {
				t.Fatalf("the %s was never chosen", name)
			}
		}
	}
}

func TestWideSelectWaits(t *testing.T) {
	const width = 200
	tr := traced(t, func() {
		var cases []AnyCase
		var c chan error
		for range width {
			c = Make(make(chan error), 1)
			receiving := Receiving(c)
			cases = append(cases, &receiving)
		}
		join := spawn(func() { equal(t, "chosen", SelectAny(2, 0, cases...), width-1) })
		awaitBlocked("select", 1)
		Sending(c).Send(nil, 3)
		join()
	})
	selection := tr.one(t, tracefile.Select, 2)
	equal(t, "cases", len(selection.Cases), width)
	equal(t, "peer", selection.Peer, tr.one(t, tracefile.Send, 3).at)
}

func TestSendWithDefaultFindsEveryWaitingReceiver(t *testing.T) {
	c := Make(make(chan int), 1)
	for range 20 {
		defer spawn(func() { Receive(c, 2) })()
	}
	defer Close(c, 3)
	awaitBlocked("chan receive", 20)
	for i := range 21 {
		send := Sending(c).Case(i)
		equal(t, "accepted", Select1(4, 1, &send) == 0, i < 20)
	}
}

func TestUntracedEndsChangeNoValue(t *testing.T) {
	for _, capacity := range []int{0, 2} {
		t.Run(fmt.Sprint(capacity), func(t *testing.T) {
			tr := traced(t, func() {
				c := Make(make(chan int, capacity), 1)
				spawn(func() {
					for i := range 300 {
						if i%3 == 0 {
							c <- i
						} else {
							Sending(c).Send(i, 2)
						}
					}
				})
				for i := range 150 {
					equal(t, "traced receive", Receive(c, 3), 2*i)
					equal(t, "untraced receive", <-c, 2*i+1)
				}
			})
			equal(t, "reported as shared", len(tr.ofKind(tracefile.Share)) > 0, true)
		})
	}
}

// The shadow takes one of two waiting receivers to be served, and neither is.
func TestWaitForAnUnservedWaiterIsBounded(t *testing.T) {
	tr := traced(t, func() {
		c := Make(make(chan int), 1)
		spawn(func() { <-c })
		for waiting := 1; waiting <= 2; waiting++ {
			awaitBlocked("chan receive", waiting)
			spawn(func() { Receive(c, 2) })
		}
		awaitBlocked("chan receive", 3)
		for range 3 {
			Sending(c).Send(1, 3)
		}
	})
	equal(t, "reported as shared", len(tr.ofKind(tracefile.Share)) > 0, true)
}

type (
	ownLock struct {
		sync.Mutex
		calls int
	}
	genericLock[T any] struct{ ownLock }
	wrappedOwnLock     struct{ *ownLock }
)

func (l *ownLock) Lock()        { l.calls++; Mutex(&l.Mutex, 1).Lock() }
func (l *genericLock[T]) Lock() { l.calls += 10; Mutex(&l.Mutex, 1).Lock() }

type genericOverMutex[T any] struct {
	sync.Mutex
	calls int
}

func (l *genericOverMutex[T]) Lock() { l.calls++; l.Mutex.Lock() }

func TestDynamicCallsAMethodOfTheUsersOwn(t *testing.T) {
	own, generic, direct := new(ownLock), new(genericLock[int]), new(genericOverMutex[string])
	for _, l := range []sync.Locker{own, wrappedOwnLock{own}, &wrappedOwnLock{own}, boxedLock{own}, generic, direct} {
		Dynamic(l, 2).Lock()
		Dynamic(l, 3).Unlock()
	}
	equal(t, "calls", [3]int{own.calls, generic.calls, direct.calls}, [3]int{4, 10, 1})
}

func TestRaceDetectorSeesNoOrderOfOurs(t *testing.T) {
	if !raceEnabled {
		t.Skip("needs -race")
	}
	inChild(t, func() {
		shared, c := 0, Make(make(chan int, 2), 1)
		use := func() {
			Sending(c).Send(1, 2) // Two sends order nothing, though they share a shadow.
			lockOften(2000)       // Nor does growing the file.
		}
		spawn(func() { shared++; use(); select {} })
		awaitBlocked("select (no cases)", 1)
		use()
		shared++
	}).mustSay("WARNING: DATA RACE", 1)
}

func TestRaceReportNamesTheUsersClose(t *testing.T) {
	if !raceEnabled {
		t.Skip("needs -race")
	}
	_, _, line, _ := runtime.Caller(0)
	inChild(t, func() {
		c := Make(make(chan int, 1), 1)
		spawn(func() { Sending(c).Send(1, 2); select {} })
		awaitBlocked("select (no cases)", 1)
		Close(c, 3)
	}).mustSay(fmt.Sprintf("behaviour_test.go:%d ", line+5), 1)
}
