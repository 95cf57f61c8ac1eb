package tracer

import (
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/tracefile"
)

// Calling comes before a call into the standard library that can block, and returns its operand.
// Under the scheduler it is a scheduling point. It records nothing.
//
//go:norace
func Calling[T any](operand T, site Site) T {
	if steer.Scheduled {
		yieldBeforeCall(site)
	}
	return operand
}

//go:noinline
//go:norace
func yieldBeforeCall(site Site) {
	yieldBefore(tracefile.LibraryCall, site, steer.Access{Mode: steer.Write, Object: steer.Outside})
}
