package tracer

import "chanclock/tracer/internal/vclock"

const cachedObjects = 8

// edgeCache remembers the happens-before edges into a goroutine that are already in the trace, so
// that they are not recorded again. Losing an entry only makes the trace longer.
type edgeCache struct {
	// For possibleCauses: the last operation listed for each slot, and the list to reuse.
	followed *[activeSlots]ref
	after    []uint64

	// For onces and contexts: the ONCE_DONE or CANCEL that the goroutine already follows.
	causes [cachedObjects]ref

	// For a long streak of failed polls.
	polls *recentPolls

	// For sync variables.
	clock   vclock.Clock
	version uint64 // Counts changes of clock.
	views   [cachedObjects]syncVarView

	// The goroutine's latest epoch implies its whole clock as of ownEpochVersion.
	ownEpoch        [1]vclock.Epoch
	ownEpochVersion uint64
}

//go:norace
func (g *goroutine) ownCache() *edgeCache {
	if g.cache == nil {
		b := ownBinding()
		if g.cache, b.spare = b.spare, nil; g.cache == nil {
			g.cache = new(edgeCache)
		} else {
			*g.cache = edgeCache{clock: g.cache.clock[:0]}
		}
	}
	return g.cache
}

// knownCause returns the entry for the operation on an object that g last followed.
//
//go:norace
func (g *goroutine) knownCause(object uint64) *ref {
	return &g.ownCache().causes[object%cachedObjects]
}
