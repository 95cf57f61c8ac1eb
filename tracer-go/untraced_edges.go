package tracer

import (
	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// The tracer cannot see a happens-before edge that passes through untraced code, and a missing edge
// causes false alarms. As a heuristic, an operation that untraced code enabled is taken to follow
// everything that the recently active goroutines had finished by then.

const (
	activeSlots   = 64
	searchedSlots = 4096 // findGoroutine does not search a larger table, which would cost too much.
)

// active has, for each tid modulo its size, the goroutine that ran last. A goroutine stays after it
// has ended, since its last operation may be the cause of a later one.
var active [activeSlots]quiet.Pointer[goroutine]

//go:norace
func (g *goroutine) activeSlot() *quiet.Pointer[goroutine] { return &active[g.stream.Tid%activeSlots] }

// possibleCauses lists the last operations of main, the candidate (if any) and the active
// goroutines, except those that g has listed before. The next call reuses the list.
//
//go:norace
func (g *goroutine) possibleCauses(candidate *goroutine) []uint64 {
	g.clearCauses()
	g.addCause(mainGoroutine)
	g.addCause(candidate)
	for i := range active {
		g.addCause(active[i].Load())
	}
	return g.cache.after
}

// clearCauses empties the list in g's cache that addCause adds to.
//
//go:norace
func (g *goroutine) clearCauses() {
	cache := g.ownCache()
	if cache.followed == nil {
		cache.followed = new([activeSlots]ref)
	}
	cache.after = cache.after[:0]
}

//go:norace
func (g *goroutine) addCause(other *goroutine) {
	if other == nil || other == g || other.pc == 0 {
		return
	}
	cache, last := g.cache, other.finished()
	if followed := &cache.followed[last.Tid%activeSlots]; *followed != last {
		*followed = last
		cache.after = appendRef(cache.after, last)
	}
}

// followUnseenCauses records the edges through untraced code into g's next operation. That operation
// belongs to the goroutine that it returns.
//
//go:norace
func (g *goroutine) followUnseenCauses(kind tracefile.Kind, site Site) *goroutine {
	g.site, g.stream.Stack = site, 0
	if g.callbacks != nil {
		g = g.followCallbackCauses(kind)
	}
	if g.pipes != nil {
		g.followPipes(kind)
	}
	return g
}

// startUntraced gives a tid to the calling goroutine, which untraced code started.
//
//go:norace
func startUntraced() *goroutine {
	g := newGoroutine()
	if tracefile.Stopped() {
		g.start(&event{})
		return g
	}
	if f := ownBinding().finalizer; f.setter != 0 {
		f.start(g)
		return g
	}
	wakeWatchdog()
	creatorID, byTesting := goid.Creator()
	creator := findGoroutine(creatorID)
	g.node = enclosingBubble().newMember()
	if !byTesting {
		g.startCallback(creator, nil)
		return g
	}
	var e event
	if creator != nil {
		e.Value = int64(creator.stream.Tid)
	} else {
		e.After, creator = g.possibleCauses(nil), innermostTest()
		g.cache = nil
	}
	g.inheritPipes(creator.pipes)
	e.After = g.becomeChildOf(creator, e.After)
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
