package tracer

import (
	"math/bits"
	"math/rand/v2"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/waitqueue"
)

// The usual select either has a ready case or has long had none. Neither needs all its
// shadows locked at once, so communicate tries these steps first.

// quickSelects is off under the race detector, which must see the sends that are not ready
// too, to report their races with a close.
var quickSelects = waitqueue.LayoutHolds && !quiet.Detecting

// trustsSurvey is false now and then, so that no case starves if Go moves a field in a way
// that LayoutHolds does not see.
//
//go:norace
func (g *goroutine) trustsSurvey() bool {
	const goldenRatio, oneIn64 = 0x9e3779b9, 1 << 26
	return quickSelects && g.steered == nil && uint32(g.pc)*goldenRatio >= oneIn64
}

// outlook is what a glance at the arms shows, without a lock.
type outlook struct {
	likely   uint64 // A bit for each arm that seems ready.
	drift    int    // Not 0 if some shadow's counts seem wrong.
	complete bool   // No arm's shadow is missing.
}

// survey describes the arms in cases, as the trace has them. It gives up at an arm that
// has no shadow yet, unless the goroutine's last arm with that index was on the same channel.
// It calls nothing, so that its loop stays in registers.
//
//go:norace
func survey(arms []*arm, last []waiter, cases []uint64) (seen outlook) {
	cases = cases[:len(arms)]
	for i, a := range arms {
		real, c := a.channel, a.shadow
		var described uint64
		if real != nil {
			if c == nil {
				if i >= len(last) {
					return seen
				}
				if c = last[i].lastChannel.Find(uintptr(addressOf(real))); c == nil || a.send && !c.exact {
					return seen
				}
				a.shadow, a.locked = c, c.exact
			}
			if described = 2 * c.id; a.locked {
				seen.drift |= c.fill() ^ waitqueue.Buffered(real)
			}
			if waitqueue.MayBeReady(real, a.send) {
				seen.likely |= 1 << (i & 63)
			}
		}
		if a.send {
			described++
		}
		cases[i] = described
	}
	seen.complete = true
	return seen
}

// tryLikely tries the arms that seem ready in random order, and returns the first that is, or -1.
// A select may take any ready case, whatever the state of the others.
//
//go:norace
func tryLikely(g *goroutine, arms []*arm, likely uint64, try func(int) bool, at *progress) int {
	for ; likely != 0; likely &^= 1 << at.trying {
		at.trying = randomBit(likely)
		a := arms[at.trying]
		if a.locked {
			a.shadow.enter(g, a)
		}
		if try(at.trying) {
			return at.trying
		}
		if a.locked {
			a.shadow.forgetPartners()
			a.shadow.unlock()
		}
	}
	return -1
}

//go:norace
func randomBit(set uint64) int {
	if set&(set-1) != 0 {
		for skipped, _ := bits.Mul64(rand.Uint64(), uint64(bits.OnesCount64(set))); skipped > 0; skipped-- {
			set &= set - 1
		}
	}
	return bits.TrailingZeros64(set)
}

// blocks reports that the buffer is empty, or full for a send, both by the counts and in
// fact. With nobody waiting on the other side, the channel is then settled.
//
//go:norace
func (c *channel) blocks(a *arm) bool {
	stuckAt := 0
	if a.send {
		stuckAt = c.capacity
	}
	return c.fill() == stuckAt && waitqueue.Buffered(a.channel) == stuckAt
}

// registerIfIdle registers on one shadow after another. At one that is in use it withdraws,
// since others may be waiting for this goroutine by then, and so it must not wait for them.
//
//go:norace
func registerIfIdle(g *goroutine, arms []*arm) bool {
	waiters := g.ownWaiters(len(arms))
	for i, a := range arms {
		if c := a.shadow; a.locked {
			c.mu.Lock()
			if !c.exact || c.waitList(!a.send).first != nil || !c.blocks(a) {
				c.unlock()
				withdraw(g, arms[:i], -1)
				return false
			}
			c.waitList(a.send).add(&waiters[i])
			c.mu.Unlock()
		}
	}
	return true
}
