package tracer

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"chanclock/tracer/internal/tracefile"
)

func TestSubtestsFollowOneAnother(t *testing.T) {
	tr := traced(t, func() {
		Test(t, 1)
		Test(t, 1)
		mark(before)
		TestingT(t, 2).Run("traced", func(*testing.T) { mark(after) })
		t.Run("untraced", func(t *testing.T) { t.Run("nested", func(*testing.T) { mark(beside) }) })
		mark(last)
	})
	equal(t, "parent, then subtest", tr.precedes(t, before, after), true)
	equal(t, "one subtest, then the next", tr.precedes(t, after, beside), true)
	equal(t, "subtest, then parent", tr.precedes(t, beside, last), true)
	equal(t, "test's name", tr.one(t, tracefile.TestBegin, 1).Text, t.Name())
	equal(t, "subtest's name", tr.one(t, tracefile.TestBegin, 2).Text, t.Name()+"/traced")
	equal(t, "ends", len(tr.ofKind(tracefile.TestEnd)), 2)
}

func TestParallelSubtestsRunBetweenBodyAndCleanup(t *testing.T) {
	tr := traced(t, func() {
		Test(t, 1)
		t.Cleanup(func() { mark(last) })
		for _, site := range []Site{after, beside} {
			TestingT(t, 2).Run("parallel", func(t *testing.T) {
				TestingT(t, 3).Parallel()
				mark(site)
			})
		}
		mark(before)
	})
	for _, site := range []Site{after, beside} {
		equal(t, "body, then subtest", tr.precedes(t, before, site), true)
		equal(t, "subtest, then clean-up", tr.precedes(t, site, last), true)
	}
	equal(t, "subtests ordered", tr.precedes(t, after, beside) || tr.precedes(t, beside, after), false)
}

func TestHelpersKeepTheirCallersLine(t *testing.T) {
	check := func(t *testing.T) {
		t.Helper()
		TestingT(t, 1).Run("sub", func(t *testing.T) {
			t.Helper()
			t.Error("failure")
		})
	}
	_, _, line, _ := runtime.Caller(0)
	r := inChild(t, func() { check(t) })
	if want := fmt.Sprintf("testing_test.go:%d: failure", line+1); !strings.Contains(r.output, want) {
		t.Errorf("no %q in:\n%s", want, r.output)
	}
}

func TestBubbleOrdersItsMembers(t *testing.T) {
	tr := traced(t, func() {
		Synctest(1).Test(t, func(*testing.T) {
			spawn(func() { mark(before) })
			Synctest(2).Wait()
			mark(after)
			spawn(func() { mark(beside) })
			time.Sleep(time.Second)
			mark(last)
			spawn(func() { mark(last + 1) })
		})
		mark(last + 2)
	})
	equal(t, "Wait", tr.precedes(t, before, after), true)
	equal(t, "fake time", tr.precedes(t, beside, last), true)
	equal(t, "end of the bubble", tr.precedes(t, last+1, last+2), true)
	equal(t, "root", tr.one(t, tracefile.TestBegin, 1).Value, 1)
}

func TestOurWaitsAreUnseenInABubble(t *testing.T) {
	const sides, messages = 4, 200
	r := inChild(t, func() {
		synctest.Test(t, func(t *testing.T) {
			start, c := time.Now(), Make(make(chan ref), 1)
			for range sides {
				spawn(func() { sendOwnNames(c, nil, false, messages) })
				spawn(func() { printSenders(c, nil, false, messages) })
			}
			synctest.Wait()
			equal(t, "fake time spent", time.Since(start), 0)
		})
	}).mustPass()
	equal(t, "receives checked", checkSenders(t, readTrace(t, r.path), r.output), sides*messages)
}
