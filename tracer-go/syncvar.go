package tracer

import (
	"unsafe"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
	"chanclock/tracer/internal/vclock"
)

// syncVar is the shadow of a synchronization variable: an object that only creates happens-before
// edges, such as an atomic variable, a sync.Map or an item of a sync.Pool. A write releases it, and
// a read acquires it. An access that adds no edge need not be recorded.
type syncVar struct {
	id       uint64
	releases quiet.Int

	mu             quiet.Mutex
	clock          vclock.Clock // What happens before its releases. If empty, the number of releases stands for that.
	lastReleaser   ref          // Another release by this goroutine at this pc would add no edge.
	upToDateReader uint32       // The tid of a goroutine that already follows all its releases, or 0.
	acquired       bool         // An acquire has come since the last release.
}

// unfilteredAccesses is how many releases and acquires a goroutine records after each other
// operation without consulting vector clocks. Most programs use only a few atomics in a row, so
// nearly each adds an edge, and clocks would cost more than the events that they save.
const unfilteredAccesses = 8

var syncVars table.Table[syncVar]

//go:norace
func (v *syncVar) initialise() { v.id = newObjectID() }

// release comes before a write to the object at p.
//
//go:norace
func release[T any](p *T, site Site) {
	declare(steer.Write, unsafe.Pointer(p))
	if g := begin(tracefile.Release, site); g != nil {
		if p != nil {
			syncVars.Of(unsafe.Pointer(p), (*syncVar).initialise).release(g)
		}
		g.end()
	}
}

// beginRead comes before a read of the object at p, and acquireAndEnd after it.
//
//go:norace
func beginRead[T any](p *T, site Site) *goroutine {
	declare(steer.Read, unsafe.Pointer(p))
	return begin(tracefile.Acquire, site)
}

// acquire comes after a read of the object at p, if the read could not be put after a beginRead.
//
//go:norace
func acquire[T any](p *T, site Site) { acquireAndEnd(beginRead(p, site), p) }

//go:norace
func acquireAndEnd[T any](g *goroutine, p *T) {
	if g != nil {
		if v := syncVars.Find(uintptr(unsafe.Pointer(p))); v != nil {
			v.acquire(g)
		}
		g.end()
	}
}

// update is a read-modify-write in progress: it has released, and has yet to acquire.
type update struct {
	g *goroutine
	v *syncVar
}

//go:norace
func beginUpdate[T any](p *T, site Site) update {
	declare(steer.Write, unsafe.Pointer(p))
	g := begin(tracefile.Release, site)
	if g == nil || p == nil {
		return update{}
	}
	v := syncVars.Of(unsafe.Pointer(p), (*syncVar).initialise)
	v.release(g)
	return update{g, v}
}

//go:norace
func (u update) end() {
	if u.g != nil {
		u.v.acquire(u.g)
		u.g.end()
	}
}

// endWrite ends an update that read nothing.
//
//go:norace
func (u update) endWrite() {
	if u.g != nil {
		u.g.end()
	}
}

//go:norace
func (v *syncVar) release(g *goroutine) {
	if g.unfilteredLeft == 0 {
		v.releaseIfNewEdge(g)
		return
	}
	g.unfilteredLeft--
	v.mu.Lock()
	if v.lastReleaser != g.running() {
		v.recordRelease(g)
		v.clock = v.clock[:0]
	}
	v.mu.Unlock()
}

// recordRelease writes a RELEASE and returns its number. The caller must hold v.mu.
//
//go:norace
func (v *syncVar) recordRelease(g *goroutine) (number int64) {
	number = v.releases.Load() + 1
	g.recordAccess(tracefile.Release, v, number)
	if number == 1 {
		v.upToDateReader = g.stream.Tid
	} else if v.upToDateReader != g.stream.Tid {
		v.upToDateReader = 0
	}
	v.lastReleaser, v.acquired = g.running(), false
	v.releases.Store(number)
	return number
}

// acquire skips the filter only for the first reader of a release. Otherwise a variable that is
// often read and seldom written would be recorded again and again.
//
//go:norace
func (v *syncVar) acquire(g *goroutine) {
	if v.upToDateReader == g.stream.Tid {
		return
	}
	if g.unfilteredLeft == 0 || v.acquired {
		v.acquireIfNewEdge(g)
		return
	}
	g.unfilteredLeft--
	v.mu.Lock()
	if number := v.releases.Load(); number > 0 {
		wasLastReleaser := v.lastReleaser == g.running()
		g.recordAccess(tracefile.Acquire, v, number)
		v.upToDateReader, v.acquired = g.stream.Tid, true
		if wasLastReleaser {
			v.lastReleaser = g.running() // g learned only from v, so it has nothing new to release to v.
		}
	}
	v.mu.Unlock()
}

// recordAccess writes a RELEASE or ACQUIRE. Unlike record, it does not renew unfilteredLeft.
//
//go:norace
func (g *goroutine) recordAccess(kind tracefile.Kind, v *syncVar, number int64) {
	g.stream.WriteNumbered(tracefile.Whole, kind, g.site, v.id, uint64(number), ref{})
	g.pc++
}
