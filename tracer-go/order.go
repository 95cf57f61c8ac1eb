package tracer

import (
	"unsafe"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// order is the shadow of an object that does nothing but order goroutines, such as
// an atomic variable. A release or acquire that passes on nothing new need not be recorded.
type order struct {
	id       uint64
	releases quiet.Int

	mu     quiet.Mutex
	known  clock  // Empty if the number of releases stands for all that it knows.
	teller ref    // It knows all that this goroutine did before this pc.
	knower uint32 // The tid of one that follows all its releases, or 0.
	read   bool   // An acquire has come since the last release.
}

// Most programs do other things between a few atomics, so that nearly each is news and
// clocks cost more than the events that they save. So after each other operation, a
// goroutine may release or acquire this often without them. It stays unclocked meanwhile.
const orderCredit = 8

var orders table.Table[order]

//go:norace
func (o *order) initialise() { o.id = newObjectID() }

// release comes before a write to the object at p.
//
//go:norace
func release[T any](p *T, site Site) {
	if g := begin(tracefile.Release, site); g != nil {
		if p != nil {
			orders.Of(unsafe.Pointer(p), (*order).initialise).release(g)
		}
		g.end()
	}
}

// acquire comes after a read of the object at p.
//
//go:norace
func acquire[T any](p *T, site Site) {
	acquireAndEnd(begin(tracefile.Acquire, site), p)
}

//go:norace
func acquireAndEnd[T any](g *goroutine, p *T) {
	if g != nil {
		if o := orders.Find(uintptr(unsafe.Pointer(p))); o != nil {
			o.acquire(g)
		}
		g.end()
	}
}

// update is an operation that both reads and writes, between its two halves.
type update struct {
	g *goroutine
	o *order
}

//go:norace
func beginUpdate[T any](p *T, site Site) update {
	g := begin(tracefile.Release, site)
	if g == nil || p == nil {
		return update{}
	}
	o := orders.Of(unsafe.Pointer(p), (*order).initialise)
	o.release(g)
	return update{g, o}
}

//go:norace
func (u update) end() {
	if u.g != nil {
		u.o.acquire(u.g)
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
func (o *order) release(g *goroutine) {
	if g.credit == 0 {
		o.releaseIfNews(g)
		return
	}
	g.credit--
	o.mu.Lock()
	if o.teller != g.running() {
		o.recordRelease(g)
		o.known = o.known[:0]
	}
	o.mu.Unlock()
}

// recordRelease needs the lock.
//
//go:norace
func (o *order) recordRelease(g *goroutine) (number int64) {
	number = o.releases.Load() + 1
	g.recordOrder(tracefile.Release, o, number)
	if number == 1 {
		o.knower = g.stream.Tid
	} else if o.knower != g.stream.Tid {
		o.knower = 0
	}
	o.teller, o.read = g.running(), false
	o.releases.Store(number)
	return number
}

// acquire spends credit only on a release's first reader, or else a variable that is
// often read and seldom written would be recorded again and again.
//
//go:norace
func (o *order) acquire(g *goroutine) {
	if o.knower == g.stream.Tid {
		return
	}
	if g.credit == 0 || o.read {
		o.acquireIfNews(g)
		return
	}
	g.credit--
	o.mu.Lock()
	if number := o.releases.Load(); number > 0 {
		told := o.teller == g.running()
		g.recordOrder(tracefile.Acquire, o, number)
		o.knower, o.read = g.stream.Tid, true
		if told {
			o.teller = g.running() // What came from o is no news to o.
		}
	}
	o.mu.Unlock()
}

//go:norace
func (g *goroutine) recordOrder(kind tracefile.Kind, o *order, number int64) {
	g.stream.WriteNumbered(tracefile.Whole, kind, g.site, o.id, uint64(number), ref{})
	g.pc++
}
