package tracer

const rememberedObjects = 8

// memory is what a goroutine knows to be in the trace already, and so need not
// record again. Forgetting any of it only makes the trace longer.
type memory struct {
	// For anyCause.
	followed *[activeSlots]ref
	after    []uint64

	// For onces and contexts: the operations that it is known to follow.
	causes [rememberedObjects]ref

	// For plain order.
	known   clock
	version uint64 // Counts changes of known.
	visits  [rememberedObjects]visit

	// The goroutine's own last tick stands for all that it knew at that version.
	latest        [1]tick
	latestVersion uint64
}

//go:norace
func (g *goroutine) remember() *memory {
	if g.memory == nil {
		b := ownBinding()
		if g.memory, b.spare = b.spare, nil; g.memory == nil {
			g.memory = new(memory)
		} else {
			*g.memory = memory{known: g.memory.known[:0]}
		}
	}
	return g.memory
}

// knownCause is where g keeps the operation on an object that it last followed.
//
//go:norace
func (g *goroutine) knownCause(object uint64) *ref {
	return &g.remember().causes[object%rememberedObjects]
}
