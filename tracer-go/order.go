package tracer

import (
	"unsafe"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// order is the shadow of an object that does nothing but order goroutines, such as
// an atomic variable. A release or acquire is recorded only if it passes on
// something new, which small vector clocks decide. Their ticks are a goroutine's
// other operations, so a loop of nothing but atomics soon records nothing.
type order struct {
	id       uint64
	releases quiet.Int

	mu    quiet.Mutex
	known clock
}

// visit lets a goroutine see, without the lock, that an order has nothing new.
type visit struct {
	order    *order
	version  uint64 // The goroutine's, when the order knew all that it did.
	releases int64  // The order's, when the goroutine knew all that it did.
}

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
	m, v := g.visit(o)
	if g.epoch != 0 {
		m.latest[0] = tick{uint64(g.stream.Tid), g.pc}
		m.known.merge(m.latest[:])
		m.version++
		m.latestVersion, g.epoch = m.version, 0
	}
	if v.version == m.version {
		return
	}
	v.version = m.version
	o.mu.Lock()
	defer o.mu.Unlock()
	if !o.learn(m) {
		return
	}
	number := o.releases.Load() + 1
	g.recordOrder(tracefile.Release, o, number)
	o.releases.Store(number)
	if v.releases == number-1 {
		v.releases = number
	}
	if len(o.known) > maxTicks {
		o.known = append(o.known[:0], tick{objectOrigin | o.id, uint64(number)})
	}
}

// learn adds what m knows, in as few ticks as it can, and reports whether any was new.
//
//go:norace
func (o *order) learn(m *memory) bool {
	if m.latestVersion != m.version {
		return o.known.merge(m.known)
	}
	if !o.known.merge(m.latest[:]) {
		return false
	}
	// An item that goes from hand to hand, as in a pool, then never has a long clock.
	if m.known.covers(o.known) {
		o.known = append(o.known[:0], m.latest[0])
	}
	return true
}

//go:norace
func (o *order) acquire(g *goroutine) {
	m, v := g.visit(o)
	if v.releases == o.releases.Load() {
		return
	}
	o.mu.Lock()
	v.releases = o.releases.Load()
	learned := m.known.merge(o.known)
	o.mu.Unlock()
	if !learned {
		return
	}
	g.recordOrder(tracefile.Acquire, o, v.releases)
	if len(m.known) > maxTicks {
		m.known = append(m.known[:0], tick{uint64(g.stream.Tid), g.pc})
	}
	if v.version == m.version {
		v.version++ // What came from o is no news to o.
	}
	m.version++
}

//go:norace
func (g *goroutine) visit(o *order) (*memory, *visit) {
	m := g.remember()
	v := &m.visits[o.id%rememberedObjects]
	if v.order != o {
		*v = visit{order: o, version: m.version - 1}
	}
	return m, v
}

//go:norace
func (g *goroutine) recordOrder(kind tracefile.Kind, o *order, number int64) {
	epoch := g.epoch
	g.record(&event{Kind: kind, Site: g.site, Object: o.id, Number: uint64(number)})
	g.epoch = epoch
}
