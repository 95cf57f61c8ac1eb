package tracer

import (
	"reflect"
	"runtime"
	"testing"
	"unsafe"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// test is the shadow of a testing.T, B or F.
type test struct {
	g       *goroutine // Who runs it, or nil.
	parent  *test      // Known if traced code called Run.
	topmost bool
}

var (
	tests      table.Table[test]
	lastBegun  quiet.Pointer[test]
	testsAlive quiet.Int // Topmost tests and examples that have not ended.
	anyFailed  quiet.Int
)

// innermostTest guesses who waits for a test whose creator has no tid.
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
	familyLock.Lock()
	f := g.relatives()
	f.test, t.g, t.parent, t.topmost = t, g, parent, f.parent == mainGoroutine
	familyLock.Unlock()
	lastBegun.Store(t)
	if t.topmost {
		beginTopmost()
	}
	g.record(&event{Text: tb.Name(), Value: inBubble})
	g.end()
	// The first clean-up runs last, and after all subtests.
	tb.Cleanup(func() { t.end(tb, site) })
}

//go:norace
func (t *test) end(tb testing.TB, site Site) {
	if panicking() {
		tracefile.SetEnding(tracefile.Panic, 2)
	}
	note(&event{Kind: tracefile.TestEnd, Site: site})
	t.g = nil
	if t.topmost {
		if tb.Failed() {
			anyFailed.Store(1)
		}
		endTopmost()
	}
}

// panicking reports whether a panic is on its way up the calling goroutine.
//
//go:norace
func panicking() bool {
	var pcs [32]uintptr
	for _, pc := range pcs[:runtime.Callers(0, pcs[:])] {
		if runtime.FuncForPC(pc-1).Name() == panicFunction {
			return true
		}
	}
	return false
}

// Without a TestMain, the process ends in generated code that is not traced. So
// whenever no test is running, the trace says that it has ended, until one begins.
//
//go:norace
func beginTopmost() {
	testsAlive.Add(1)
	if !inMain {
		tracefile.SetEnding(tracefile.Running, 0)
	}
}

//go:norace
func endTopmost() {
	if testsAlive.Add(-1) == 0 && !inMain {
		endNormally(tracefile.Exited, int(anyFailed.Load()))
	}
}

// ExampleCall is a run of an example function.
type ExampleCall struct {
	site    Site
	topmost bool
}

// Example begins an example. Called from a test, it is an ordinary function.
//
//go:norace
func Example(name string, site Site) ExampleCall {
	if current() != mainGoroutine || testsAlive.Load() > 0 {
		return ExampleCall{}
	}
	beginTopmost()
	note(&event{Kind: tracefile.TestBegin, Site: site, Text: name})
	return ExampleCall{site, true}
}

// End must be deferred directly.
//
//go:norace
func (e ExampleCall) End() {
	if !e.topmost {
		return
	}
	if deferredBy() == panicFunction {
		tracefile.SetEnding(tracefile.Panic, 2)
	}
	note(&event{Kind: tracefile.TestEnd, Site: e.site})
	endTopmost()
}

// TestingTProxy has the methods of testing.T that family cannot do without.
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
	return p.real.Run(name, func(t *testing.T) {
		t.Helper()
		startChild(caller, nil, p.site)
		beginTest(t, parent, 0, p.site)
		f(t)
	})
}

// startChild gives a tid to a goroutine that package testing started for parent.
//
//go:norace
func startChild(parent *goroutine, within *bubble, site Site) {
	if !tracefile.Stopped() {
		g := newGoroutine()
		g.family = within.newMember()
		g.start(&event{Site: site, Value: int64(parent.stream.Tid), After: g.descendFrom(parent, nil)})
	}
}

//go:norace
func (p TestingTProxy) Parallel() {
	if g := begin(tracefile.Release, p.site); g != nil {
		g.end() // What its subtests did so far must reach the parent.
	}
	p.real.Parallel()
	g := begin(tracefile.Acquire, p.site)
	if g == nil || g.family == nil || g.family.parent == nil {
		return
	}
	parent := g.family.parent
	// Run may have been called by another goroutine than the parent test's own.
	if t := g.family.test; t != nil && t.parent != nil && t.parent.g != nil {
		parent = t.parent.g
	}
	g.follow(g.resumeBeside(parent))
	g.end()
}
