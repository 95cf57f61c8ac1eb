package tracer

import (
	"sync"
	"unsafe"

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// waitGroup is the shadow of a sync.WaitGroup.
type waitGroup struct {
	id     uint64
	shared bool
	named  bool

	mu       quiet.Mutex
	counter  int
	adds     uint64
	lastZero uint64 // The number of the last add that left the counter at zero.
}

var waitGroups table.Table[waitGroup]

//go:norace
func (w *waitGroup) initialise() { w.id = newObjectID() }

//go:norace
func waitGroupOf(real *sync.WaitGroup) *waitGroup {
	return waitGroups.Of(unsafe.Pointer(real), (*waitGroup).initialise)
}

// WaitGroupProxy has the methods of sync.WaitGroup.
type WaitGroupProxy struct {
	real *sync.WaitGroup
	site Site
}

//go:norace
func WaitGroup(wg *sync.WaitGroup, site Site) WaitGroupProxy { return WaitGroupProxy{wg, site} }

//go:norace
func (p WaitGroupProxy) Add(delta int) {
	if delta < 0 {
		declare(steer.Done, unsafe.Pointer(p.real))
	} else {
		declare(steer.Write, unsafe.Pointer(p.real))
	}
	g := beginOn(p.real, tracefile.WaitGroupAdd, p.site)
	if g == nil {
		p.real.Add(delta)
		return
	}
	w := waitGroupOf(p.real)
	e := event{Object: w.id, Value: int64(delta), Outcome: tracefile.Panicked}
	w.mu.Lock()
	defer w.added(g, &e)
	p.real.Add(delta)
	e.Outcome = tracefile.Done
}

// added records an Add, and releases w.mu. An Add that panics changes the counter too.
//
//go:norace
func (w *waitGroup) added(g *goroutine, e *event) {
	w.adds++
	e.Number = w.adds
	if w.counter += int(e.Value); w.counter < 0 && e.Outcome == tracefile.Done {
		g.share(w.id, &w.shared, usedByUntraced)
		w.counter = 0
	}
	if w.counter == 0 {
		w.lastZero = w.adds
	}
	g.record(e)
	w.mu.Unlock()
	g.end()
}

//go:norace
func (p WaitGroupProxy) Done() { p.Add(-1) }

//go:norace
func (p WaitGroupProxy) Wait() {
	declare(steer.Wait, unsafe.Pointer(p.real))
	g := beginOn(p.real, tracefile.WaitGroupWait, p.site)
	if g == nil {
		p.real.Wait()
		return
	}
	w := waitGroupOf(p.real)
	e := event{Object: w.id, Outcome: tracefile.Panicked}
	w.mu.Lock()
	addsBefore := w.adds
	w.mu.Unlock()
	g.block(&e)
	defer w.waited(g, addsBefore, &e)
	p.real.Wait()
	e.Outcome = tracefile.Done
}

//go:norace
func (w *waitGroup) waited(g *goroutine, addsBefore uint64, e *event) {
	w.mu.Lock()
	doneUntraced := w.lastZero < addsBefore && e.Outcome == tracefile.Done
	if doneUntraced {
		w.counter, w.lastZero = 0, w.adds
	}
	e.Number = w.lastZero
	w.mu.Unlock()
	if doneUntraced || w.shared {
		e.After = g.possibleCauses(nil)
	}
	g.record(e)
	if doneUntraced {
		g.share(w.id, &w.shared, usedByUntraced)
	}
	g.end()
}

//go:norace
func (p WaitGroupProxy) Go(f func()) {
	p.Add(1)
	started := Go(p.site)
	go func() {
		defer Start(started).End()
		returned := false
		defer p.doneUnlessPanicking(&returned)
		f()
		returned = true
	}()
}

// doneUnlessPanicking keeps Wait from returning, and main from exiting, ahead of a crash.
//
//go:norace
func (p WaitGroupProxy) doneUnlessPanicking(returned *bool) {
	if *returned || callstack.DeferredBy() != callstack.PanicFunction {
		p.Done()
	}
}
