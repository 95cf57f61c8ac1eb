package tracer

import (
	"reflect"
	"runtime"
	"testing"
	"unsafe"

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/stackid"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// test is the shadow of a testing.T, B or F.
type test struct {
	g      *goroutine // The goroutine that runs it, or nil.
	parent *test      // Known if traced code called Run.
	stall  stall      // Only the watchdog uses it.
}

var (
	tests     table.Table[test]
	lastBegun quiet.Pointer[test]
)

// innermostTest is a heuristic for the parent of a test whose creator has no tid: the goroutine of
// the latest test that is still running.
//
//go:norace
func innermostTest() *goroutine {
	for t := lastBegun.Load(); t != nil; t = t.parent {
		if g := t.g; g != nil {
			return g
		}
	}
	return mainGoroutine
}

// Test begins a test, benchmark or fuzz test. It does nothing when that has begun
// already, as when one test function calls another.
//
//go:norace
func Test(tb testing.TB, site Site) {
	if v := reflect.ValueOf(tb); v.Kind() == reflect.Pointer && !v.IsNil() && tb.Name() != "" {
		beginTest(tb, nil, 0, site)
	}
}

//go:norace
func beginTest(tb testing.TB, parent *test, inBubble int64, site Site) {
	t := tests.Of(reflect.ValueOf(tb).UnsafePointer(), nil)
	if t.g != nil {
		return
	}
	g := begin(tracefile.TestBegin, site)
	if g == nil {
		return
	}
	testTreeLock.Lock()
	g.ownNode().test, t.g, t.parent = t, g, parent
	testTreeLock.Unlock()
	lastBegun.Store(t)
	g.record(&event{Text: tb.Name(), Value: inBubble})
	g.end()
	if steer.On {
		journalTest(tb, inBubble != 0)
	}
	// The first clean-up runs last, and after all subtests.
	tb.Cleanup(func() { t.end(site, resultOf(tb)) })
}

// The values of a TEST_END.
const (
	testPassed = iota
	testFailed
	testSkipped
)

func resultOf(tb testing.TB) int64 {
	switch {
	case tb.Failed():
		return testFailed
	case tb.Skipped():
		return testSkipped
	}
	return testPassed
}

//go:norace
func (t *test) end(site Site, result int64) {
	if callstack.Panicking() {
		tracefile.SetEnding(tracefile.Panic, 2)
		result = testFailed
	}
	recordOperation(&event{Kind: tracefile.TestEnd, Site: site, Value: result})
	t.g = nil
}

// ExampleCall is a run of an example function.
type ExampleCall struct {
	site      Site
	outermost bool
}

var inExample bool // Only the main goroutine uses it.

// Example begins an example. Called from a test or an example, it is an ordinary function.
//
//go:norace
func Example(name string, site Site) ExampleCall {
	if current() != mainGoroutine || inExample {
		return ExampleCall{}
	}
	inExample = true
	recordOperation(&event{Kind: tracefile.TestBegin, Site: site, Text: name})
	return ExampleCall{site, true}
}

//go:norace
func (e ExampleCall) End() {
	if e.outermost {
		inExample = false
		recordOperation(&event{Kind: tracefile.TestEnd, Site: e.site})
	}
}

// TestingMProxy has the method of testing.M.
type TestingMProxy struct{ real *testing.M }

//go:norace
func TestingM(m *testing.M, _ Site) TestingMProxy { return TestingMProxy{m} }

//go:norace
func (p TestingMProxy) Run() int {
	returnCode = p.real.Run()
	return returnCode
}

// RunTests is the body of the TestMain that a package without one is given.
//
//go:norace
func RunTests(m *testing.M, site Site) {
	pc, _, _, _ := runtime.Caller(1)
	callstack.AddedTestMain = runtime.FuncForPC(pc).Name()
	defer Main(site).End()
	TestingM(m, site).Run()
}

// TestingTProxy has the methods of testing.T whose edges testNode cannot find by itself.
type TestingTProxy struct {
	real *testing.T
	site Site
}

//go:norace
func TestingT(t *testing.T, site Site) TestingTProxy { return TestingTProxy{t, site} }

//go:norace
func (p TestingTProxy) Run(name string, f func(*testing.T)) bool {
	p.real.Helper()
	caller, parent := current(), tests.Find(uintptr(unsafe.Pointer(p.real)))
	stack := stackid.Current()
	return p.real.Run(name, func(t *testing.T) {
		t.Helper()
		startChild(caller, nil, p.site, stack)
		beginTest(t, parent, 0, p.site)
		f(t)
	})
}

// startChild gives a tid to a goroutine that package testing started for parent.
//
//go:norace
func startChild(parent *goroutine, within *bubble, site Site, stack uint32) {
	if !tracefile.Stopped() {
		g := newGoroutine()
		g.node, g.stream.Stack = within.newMember(), stack
		g.inheritPipes(parent.pipes)
		g.start(&event{Site: site, Value: int64(parent.stream.Tid), After: g.becomeChildOf(parent, nil)})
	}
}

//go:norace
func (p TestingTProxy) Parallel() {
	if g := begin(tracefile.Release, p.site); g != nil {
		g.end() // Passes the reports of its subtests so far on to its parent.
	}
	p.real.Parallel()
	g := begin(tracefile.Acquire, p.site)
	if g == nil {
		return
	}
	defer g.end()
	if g.node == nil || g.node.parent == nil {
		return
	}
	parent := g.node.parent
	// Run may have been called by another goroutine than the parent test's own.
	if t := g.node.test; t != nil && t.parent != nil && t.parent.g != nil {
		parent = t.parent.g
	}
	g.follow(g.resumeAsParallel(parent))
}
