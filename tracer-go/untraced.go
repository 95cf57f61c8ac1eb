package tracer

import (
	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// Order that passes through untraced code cannot be seen, and a missing edge is a
// false alarm. So whatever comes out of such code is taken to follow all that the
// recently active goroutines had finished by then.

const (
	activeSlots   = 64
	searchedSlots = 4096 // Beyond this, looking through all goroutines costs too much.
)

// active holds, for each tid modulo its size, the goroutine that ran last. One
// that has ended stays, since its last act may be the cause that we look for.
var active [activeSlots]quiet.Pointer[goroutine]

//go:norace
func (g *goroutine) activeSlot() *quiet.Pointer[goroutine] { return &active[g.stream.Tid%activeSlots] }

// anyCause lists the last operations of main, the suspect (if any) and the active
// goroutines, but for those that g has listed before. The next call reuses the list.
//
//go:norace
func (g *goroutine) anyCause(suspect *goroutine) []uint64 {
	m := g.remember()
	if m.followed == nil {
		m.followed = new([activeSlots]ref)
	}
	m.after = m.after[:0]
	g.suspect(mainGoroutine)
	g.suspect(suspect)
	for i := range active {
		g.suspect(active[i].Load())
	}
	return m.after
}

//go:norace
func (g *goroutine) suspect(other *goroutine) {
	if other == nil || other == g {
		return
	}
	m, last := g.memory, other.finished()
	if followed := &m.followed[last.Tid%activeSlots]; *followed != last {
		*followed = last
		m.after = appendRef(m.after, last)
	}
}

// adopt gives a tid to the calling goroutine, which untraced code started.
//
//go:norace
func adopt() *goroutine {
	g := newGoroutine()
	if tracefile.Stopped() {
		g.start(&event{})
		return g
	}
	creatorID, byTesting := goid.Creator()
	creator := findGoroutine(creatorID)
	var e event
	if creator != nil {
		e.Value = int64(creator.stream.Tid)
		g.family = creator.bubble().newMember()
	}
	if !byTesting || creator == nil {
		e.After = g.anyCause(creator)
		g.memory = nil // Most never need it again.
	}
	if byTesting {
		if creator == nil {
			creator = innermostTest()
		}
		e.After = g.descendFrom(creator, e.After)
	}
	g.start(&e)
	return g
}

//go:norace
func findGoroutine(runtimeID uint64) *goroutine {
	if runtimeID == mainGoroutine.runtimeID {
		return mainGoroutine
	}
	for i := range active {
		if g := active[i].Load(); g != nil && g.runtimeID == runtimeID {
			return g
		}
	}
	if runtimeID != 0 && bindings.Slots() <= searchedSlots {
		for b := range bindings.All {
			if g := b.startedAs(runtimeID); g != nil {
				return g
			}
		}
	}
	return nil
}

//go:norace
func (b *binding) startedAs(runtimeID uint64) *goroutine {
	if g := b.g; g != nil && g.runtimeID == runtimeID && g.pc > 0 {
		return g
	}
	return nil
}
