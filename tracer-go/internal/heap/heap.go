// Package heap asks Go's allocator about addresses.
package heap

import (
	"unsafe"
	"weak"
)

// The runtime promises to keep findObject for linkname users (go.dev/issue/67401).
//
//go:linkname findObject runtime.findObject
func findObject(address, refBase, refOffset uintptr) (base uintptr, span unsafe.Pointer, index uintptr)

// Base returns the start of the heap allocation around address, or 0.
//
//go:nosplit
//go:norace
func Base(address uintptr) uintptr {
	base, _, _ := findObject(address, 0, 0)
	return base
}

// Lifetime tells whether an object has been freed, without keeping it alive.
type Lifetime struct {
	allocation weak.Pointer[byte]
	// A weak pointer refers to a word that holds the address until the memory is
	// freed. Where that is seen to be so, reading it is far cheaper than Value.
	word *uintptr
}

var neverFreed uintptr = 1

// Forever is the Lifetime of what the collector does not manage.
//
//go:norace
func Forever() Lifetime { return Lifetime{word: &neverFreed} }

// LifetimeOf watches the whole allocation around p. A weak pointer to p itself would
// be fatal for memory that is not Go's, and take quadratic time over a large array.
//
//go:norace
func LifetimeOf(p unsafe.Pointer) (l Lifetime) {
	base := Base(uintptr(p))
	if base == 0 {
		return Forever()
	}
	l.allocation = weak.Make((*byte)(unsafe.Add(p, -int(uintptr(p)-base))))
	if word := *(**uintptr)(unsafe.Pointer(&l.allocation)); *word == base {
		l.word = word
	}
	return l
}

// Ended is true at the latest when the address is given to another object.
//
//go:norace
func (l *Lifetime) Ended() bool {
	if l.word != nil {
		return *l.word == 0
	}
	return l.collected()
}

//go:noinline
//go:norace
func (l *Lifetime) collected() bool { return l.allocation.Value() == nil }
