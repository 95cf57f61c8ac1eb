package tracer

import "chanclock/tracer/internal/quiet"

const (
	// A longer clock is replaced by one tick of its owner that stands for all of it.
	maxTicks = 64
	// objectOrigin keeps the ids of objects apart from tids.
	objectOrigin = 1 << 63
)

// tick stands for all that its origin, a goroutine or an order, knew at a time.
type tick struct{ origin, time uint64 }

// clock is a sparse vector clock, sorted by origin.
type clock []tick

// merge adds other to c, and reports whether any of it was new.
//
//go:norace
func (c *clock) merge(other clock) (changed bool) {
	ticks, i := *c, 0
	if len(ticks) == 0 && cap(ticks) < len(other) {
		ticks = make(clock, 0, len(other)+1)
	}
	for _, t := range other {
		for i < len(ticks) && ticks[i].origin < t.origin {
			i++
		}
		if i == len(ticks) || ticks[i].origin != t.origin {
			ticks = quiet.Append(ticks, t)
			for j := len(ticks) - 1; j > i; j-- {
				ticks[j] = ticks[j-1]
			}
		} else if ticks[i].time >= t.time {
			continue
		}
		ticks[i], changed = t, true
	}
	*c = ticks
	return changed
}

// covers reports whether merging other would add nothing to c.
//
//go:norace
func (c clock) covers(other clock) bool {
	i := 0
	for _, t := range other {
		for i < len(c) && c[i].origin < t.origin {
			i++
		}
		if i == len(c) || c[i].origin != t.origin || c[i].time < t.time {
			return false
		}
	}
	return true
}
