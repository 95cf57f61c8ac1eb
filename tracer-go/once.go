package tracer

import (
	"sync"
	"unsafe"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// once is the shadow of a sync.Once, or of a function that OnceFunc and the like made.
type once struct {
	id   uint64
	done quiet.Pointer[ref] // The latest ONCE_DONE. A Once that is overwritten has several.
}

var onces table.Table[once]

//go:norace
func (o *once) initialise() { o.id = newObjectID() }

// onceCall is a call of Do, between enter and leave.
type onceCall struct {
	o    *once
	g    *goroutine
	site Site
}

//go:norace
func (o *once) enter(site Site) onceCall {
	if o.done.Load() == nil {
		declare(steer.Write, unsafe.Pointer(o))
	} else {
		declare(steer.Read, unsafe.Pointer(o))
	}
	g := begin(tracefile.Once, site)
	if g != nil && o.done.Load() == nil {
		g.block(&event{Object: o.id})
	}
	return onceCall{o, g, site}
}

// leave must be deferred, since a function from OnceFunc panics again on every call.
//
//go:norace
func (c onceCall) leave() {
	g := c.g
	if g == nil {
		return
	}
	var done ref
	if latest := c.o.done.Load(); latest != nil {
		done = *latest
	}
	if g.phase == tracefile.Post || *g.knownCause(c.o.id) != done {
		*g.knownCause(c.o.id) = done
		e := event{Kind: tracefile.Once, Site: c.site, Object: c.o.id, Peer: done}
		if done.Tid == 0 {
			e.After = g.possibleCauses(nil) // Untraced code ran the function.
		}
		g.record(&e)
	}
	g.end()
}

// run records that the calling goroutine runs the function. The caller must defer the result's
// finish.
//
//go:norace
func (o *once) run(site Site) onceCall {
	if tracefile.Stopped() {
		return onceCall{}
	}
	g := current()
	g.record(&event{Kind: tracefile.Once, Site: site, Object: o.id, Value: 1})
	g.end()
	return onceCall{o, g, site}
}

//go:norace
func (c onceCall) finish() {
	if c.g == nil {
		return
	}
	if g := begin(tracefile.OnceDone, c.site); g != nil {
		done := g.record(&event{Object: c.o.id})
		*g.knownCause(c.o.id) = done
		c.o.done.Store(&done)
		g.end()
	}
}

// OnceProxy has the method of sync.Once.
type OnceProxy struct {
	real *sync.Once
	site Site
}

//go:norace
func Once(o *sync.Once, site Site) OnceProxy { return OnceProxy{o, site} }

//go:norace
func (p OnceProxy) Do(f func()) {
	if p.real == nil || tracefile.Stopped() {
		p.real.Do(f)
		return
	}
	o := onces.Of(unsafe.Pointer(p.real), (*once).initialise)
	defer o.enter(p.site).leave()
	p.real.Do(func() {
		defer o.run(p.site).finish()
		f()
	})
}

// Sync is the proxy of package sync.
type Sync Site

// NewCond records nothing. It is a proxy only so that its argument does not count as passed to
// untraced code.
//
//go:norace
func (Sync) NewCond(l sync.Locker) *sync.Cond { return sync.NewCond(l) }

//go:norace
func (site Sync) OnceFunc(f func()) func() {
	call := OnceValue(Site(site), func() bool { f(); return true })
	return func() { call() }
}

// OnceValue is sync.OnceValue.
//
//go:norace
func OnceValue[T any](site Site, f func() T) func() T {
	call := OnceValues(site, func() (T, bool) { return f(), true })
	return func() T {
		value, _ := call()
		return value
	}
}

// OnceValues is sync.OnceValues.
//
//go:norace
func OnceValues[A, B any](site Site, f func() (A, B)) func() (A, B) {
	o := &once{id: newObjectID()}
	real := sync.OnceValues(func() (A, B) {
		defer o.run(site).finish()
		return f()
	})
	return func() (A, B) {
		defer o.enter(site).leave()
		return real()
	}
}
