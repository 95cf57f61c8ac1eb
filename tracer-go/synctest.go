package tracer

import (
	"testing"
	"testing/synctest"
	"time"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// bubble is the shadow of a synctest bubble. Wait returns, the clock moves and the
// bubble ends only when all other members are blocked or gone, which orders them.
type bubble struct {
	mu      quiet.Mutex
	members []member
	now     int64 // The fake time at which a member last looked.
	moment  ref   // An operation that follows all members' work as of the last rest.
}

type member struct {
	g       *goroutine
	covered uint64 // Its pc as of moment.
}

//go:norace
func (g *goroutine) bubble() *bubble {
	if g.family == nil {
		return nil
	}
	return g.family.bubble
}

// newMember returns the family of a new goroutine in b, which may be nil.
//
//go:norace
func (b *bubble) newMember() *family {
	if b == nil {
		return nil
	}
	return &family{bubble: b}
}

//go:norace
func (b *bubble) join(g *goroutine) {
	b.mu.Lock()
	b.members = quiet.Append(b.members, member{g: g})
	b.mu.Unlock()
}

// followClock orders g after all that happened before the fake time last moved.
//
//go:norace
func (b *bubble) followClock(g *goroutine) {
	now := time.Now().UnixNano()
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.now != 0 && b.now != now {
		b.rest(g)
		b.moment = g.finished()
	} else if g.family.seen != b.moment {
		g.follow(appendRef(nil, b.moment))
	}
	b.now, g.family.seen = now, b.moment
}

// rest orders g after all members, and forgets those that have ended. It needs the lock.
//
//go:norace
func (b *bubble) rest(g *goroutine) {
	after, kept := appendRef(nil, b.moment), b.members[:0]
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

// await records that the members have come to rest, by the calling goroutine's waiting.
//
//go:norace
func (b *bubble) await(site Site) {
	g := begin(tracefile.Acquire, site)
	if g == nil {
		return
	}
	if b == nil {
		g.follow(g.anyCause(nil)) // Untraced code made the bubble.
	} else {
		b.mu.Lock()
		b.rest(g)
		b.moment = g.finished()
		b.mu.Unlock()
	}
	g.end()
}

// Synctest is the proxy of package testing/synctest.
type Synctest Site

//go:norace
func (site Synctest) Test(t *testing.T, f func(*testing.T)) {
	t.Helper()
	caller, b := current(), new(bubble)
	defer b.await(Site(site))
	synctest.Test(t, func(t *testing.T) {
		t.Helper()
		startChild(caller, b, Site(site))
		beginTest(t, nil, 1, Site(site))
		f(t)
	})
}

//go:norace
func (site Synctest) Wait() {
	synctest.Wait()
	current().bubble().await(Site(site))
}
