package tracer

// A poll that fails, which is a select's default or a failed TryLock, orders nothing. So in a
// streak of such polls with no other operation between them, all have the same happens-before
// edges, and a repetition tells the analyzer nothing new.

const (
	// unfilteredPolls is how many polls of a streak are always recorded. It keeps the pair counts
	// of short loops whole, and spares them the filter's cost.
	unfilteredPolls = 64
	// distinctPolls is how many different polls one turn of a loop may make and still be filtered.
	distinctPolls = 16
)

// recentPolls has the hashes of the last polls that a streak has recorded.
type recentPolls struct {
	hashes [distinctPolls]uint64
	next   uint
}

// recordFailedPoll records e, unless it repeats a poll of a long streak. A steered run records
// all, because its journal has a step for each.
//
//go:norace
func (g *goroutine) recordFailedPoll(e *event) {
	if g.streakEnd != uint32(g.pc) {
		g.streakLength = 0
	}
	if g.streakLength < unfilteredPolls {
		if g.streakLength++; g.streakLength == unfilteredPolls && g.cache != nil && g.cache.polls != nil {
			*g.cache.polls = recentPolls{}
		}
	} else if g.steered == nil && g.ownRecentPolls().repeats(g.pollHash(e)) {
		return
	}
	g.record(e)
	g.streakEnd = uint32(g.pc)
}

//go:norace
func (g *goroutine) ownRecentPolls() *recentPolls {
	cache := g.ownCache()
	if cache.polls == nil {
		cache.polls = new(recentPolls)
	}
	return cache.polls
}

// pollHash identifies a poll by its site, its call stack and its objects. It is never 0.
//
//go:norace
func (g *goroutine) pollHash(e *event) uint64 {
	hash := mix(mix(0, uint64(g.site)<<32|uint64(g.stream.Stack)), e.Object)
	for _, described := range e.Cases {
		hash = mix(hash, described)
	}
	return hash | 1<<63
}

func mix(hash, word uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	hash = (hash ^ word) * goldenRatio
	return hash ^ hash>>32
}

// repeats reports whether the hash is known, and otherwise adds it.
//
//go:norace
func (r *recentPolls) repeats(hash uint64) bool {
	for i := range r.hashes {
		if r.hashes[i] == hash {
			return true
		}
	}
	r.hashes[r.next%distinctPolls] = hash
	r.next++
	return false
}
