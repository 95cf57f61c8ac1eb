// Package clock is the scheduler's time. Built with Go's faketime tag, the runtime reads its time
// from a variable, which this package sets, so the clock is virtual for all code. Otherwise it is
// the real clock, which cannot be set.
package clock

import "chanclock/tracer/internal/park"

// Now is the runtime's monotonic time, in nanoseconds. It ignores a synctest bubble's own clock.
//
//go:norace
func Now() int64 { return park.Nanotime() }
