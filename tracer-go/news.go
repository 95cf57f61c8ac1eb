package tracer

import (
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// A goroutine without credit records a release or acquire only if it passes on something
// new, which small vector clocks decide. Their ticks come from a goroutine's other
// operations, so a loop of nothing but atomics soon records nothing.

// visit lets a goroutine see, without the lock, that an order has nothing new.
type visit struct {
	order    *order
	version  uint64 // The goroutine's, when the order knew all that it did.
	releases int64  // The order's, when the goroutine knew all that it did.
}

//go:norace
func (o *order) releaseIfNews(g *goroutine) {
	m, v := g.visit(o)
	if g.unclocked {
		m.latest[0] = tick{uint64(g.stream.Tid), g.pc}
		m.known.merge(m.latest[:])
		m.version++
		m.latestVersion, g.unclocked = m.version, false
	}
	if v.version == m.version {
		return
	}
	v.version = m.version
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.spellOut(); !o.learn(m) {
		return
	}
	number := o.recordRelease(g)
	if v.releases == number-1 {
		v.releases = number
	}
	if len(o.known) > maxTicks {
		o.known = o.known[:0]
	}
}

// spellOut gives an empty clock the tick that stands for all releases. It needs the lock.
//
//go:norace
func (o *order) spellOut() {
	if number := o.releases.Load(); len(o.known) == 0 && number > 0 {
		o.known = quiet.Append(o.known, tick{objectOrigin | o.id, uint64(number)})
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
func (o *order) acquireIfNews(g *goroutine) {
	m, v := g.visit(o)
	if v.releases == o.releases.Load() {
		return
	}
	o.mu.Lock()
	v.releases = o.releases.Load()
	o.spellOut()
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
