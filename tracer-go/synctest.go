package tracer

import (
	"testing"
	"testing/synctest"
	"time"

	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/park"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/stackid"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// bubble is the shadow of a synctest bubble. Wait returns, the fake time advances and the bubble
// ends only when all other members are blocked or have ended. Each of these is a barrier: all that
// the members did before it happens before what they do next.
type bubble struct {
	mu      quiet.Mutex
	members []member
	now     int64 // The fake time of the latest operation of any member.
	barrier ref   // The operation that stands for the latest barrier.
}

type member struct {
	g       *goroutine
	covered uint64 // Its pc at the latest barrier.
}

// bubbles has those that traced code made, by the runtime's id.
var bubbles = table.Table[quiet.Pointer[bubble]]{Expired: isOver}

//go:norace
func isOver(entry *quiet.Pointer[bubble]) bool { return entry.Load() == nil }

// enclosingBubble asks the runtime, for a goroutine that untraced code started. It may return nil.
//
//go:norace
func enclosingBubble() *bubble {
	if !park.InBubble() {
		return nil
	}
	if entry := bubbles.Find(uintptr(goid.Bubble()) + 1); entry != nil {
		return entry.Load()
	}
	return nil
}

// register is called inside the bubble, and returns the entry to clear when that is over.
//
//go:norace
func (b *bubble) register() *quiet.Pointer[bubble] {
	return bubbles.At(uintptr(goid.Bubble())+1, func(entry *quiet.Pointer[bubble]) { entry.Store(b) })
}

//go:norace
func forgetBubble(registered *quiet.Pointer[quiet.Pointer[bubble]]) {
	if entry := registered.Load(); entry != nil {
		entry.Store(nil)
	}
}

//go:norace
func (g *goroutine) bubble() *bubble {
	if g.node == nil {
		return nil
	}
	return g.node.bubble
}

// newMember returns the node of a new goroutine in b, or nil if b is nil.
//
//go:norace
func (b *bubble) newMember() *testNode {
	if b == nil {
		return nil
	}
	return &testNode{bubble: b}
}

//go:norace
func (b *bubble) join(g *goroutine) {
	b.mu.Lock()
	b.members = quiet.Append(b.members, member{g: g})
	b.mu.Unlock()
}

// followFakeTime records that g follows everything that happened before the fake time last
// advanced.
//
//go:norace
func (b *bubble) followFakeTime(g *goroutine) {
	now := time.Now().UnixNano()
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.now != 0 && b.now != now {
		b.followMembers(g)
		b.barrier = g.finished()
	} else if g.node.followedBarrier != b.barrier {
		g.follow(appendRef(nil, b.barrier))
	}
	b.now, g.node.followedBarrier = now, b.barrier
}

// followMembers records that g follows all members, and forgets those that have ended. The caller
// must hold b.mu.
//
//go:norace
func (b *bubble) followMembers(g *goroutine) {
	after, kept := appendRef(nil, b.barrier), b.members[:0]
	for _, m := range b.members {
		ended := m.g.kind == tracefile.End
		if last := m.g.finished(); m.g != g && last.PC+1 != m.covered {
			after, m.covered = appendRef(after, last), last.PC+1
		}
		if !ended {
			kept = append(kept, m)
		}
	}
	b.members = kept
	g.follow(after)
}

// awaitMembers records a barrier, after the calling goroutine has waited for the members.
//
//go:norace
func (b *bubble) awaitMembers(site Site) {
	g := begin(tracefile.Acquire, site)
	if g == nil {
		return
	}
	if b == nil {
		g.follow(g.possibleCauses(nil)) // Untraced code made the bubble.
	} else {
		b.mu.Lock()
		b.followMembers(g)
		b.barrier = g.finished()
		b.mu.Unlock()
	}
	g.end()
}

// Synctest is the proxy of package testing/synctest.
type Synctest Site

//go:norace
func (site Synctest) Test(t *testing.T, f func(*testing.T)) {
	t.Helper()
	caller, b, stack := current(), new(bubble), stackid.Current()
	defer b.awaitMembers(Site(site))
	var entry quiet.Pointer[quiet.Pointer[bubble]]
	defer forgetBubble(&entry)
	synctest.Test(t, func(t *testing.T) {
		t.Helper()
		entry.Store(b.register())
		startChild(caller, b, Site(site), stack)
		beginTest(t, nil, 1, Site(site))
		f(t)
	})
}

//go:norace
func (site Synctest) Wait() {
	synctest.Wait()
	current().bubble().awaitMembers(Site(site))
}
