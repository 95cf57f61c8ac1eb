// Package table attaches the tracer's state to addresses. Lookups take no lock.
package table

import (
	"unsafe"

	"chanclock/tracer/internal/heap"
)

// Table maps keys to values that never move. Its zero value is empty. Entries
// that are no longer needed are dropped when it fills up.
type Table[T any] struct {
	// Expired, if set, says that a value will not be looked up again.
	Expired func(*T) bool

	index index
}

type entry[T any] struct {
	header
	value T
}

// Find returns the value for key, or nil. Unlike At and Of, it is inlined.
//
//go:norace
func (t *Table[T]) Find(key uintptr) *T { return (*T)(t.index.find(key)) }

// At returns the value for key. A new one is given to initialise first.
//
//go:norace
func (t *Table[T]) At(key uintptr, initialise func(*T)) *T {
	if value := t.Find(key); value != nil {
		return value
	}
	return t.insert(key, heap.Forever(), initialise)
}

// Of is At for the object at p. It does not keep the object alive, and a later
// object at the same address gets a value of its own.
//
//go:norace
func (t *Table[T]) Of(p unsafe.Pointer, initialise func(*T)) *T {
	if value := t.Find(uintptr(p)); value != nil {
		return value
	}
	return t.Add(p, initialise)
}

// Add is Of for an object that is most likely new.
//
//go:norace
func (t *Table[T]) Add(p unsafe.Pointer, initialise func(*T)) *T {
	return t.insert(uintptr(p), heap.LifetimeOf(p), initialise)
}

// Slots is the number of steps that All takes.
//
//go:norace
func (t *Table[T]) Slots() int { return len(t.index.slots()) }

// All yields the values, some of whose objects may have been freed.
//
//go:norace
func (t *Table[T]) All(yield func(*T) bool) {
	slots := t.index.slots()
	for i := range slots {
		if h := slots[i].entry.Load(); h != nil && !yield((*T)(h.value())) {
			return
		}
	}
}

//go:norace
func (t *Table[T]) insert(key uintptr, life heap.Lifetime, initialise func(*T)) *T {
	e := &entry[T]{header: header{life: life}}
	t.index.mu.Lock()
	if t.index.full() {
		t.index.rebuild(t.expired)
	}
	place, value := t.index.claim(key)
	if value == nil {
		if value = e.header.value(); initialise != nil {
			initialise(&e.value)
		}
		place.entry.Store(&e.header)
	}
	t.index.mu.Unlock()
	return (*T)(value)
}

//go:norace
func (t *Table[T]) expired(value unsafe.Pointer) bool {
	return t.Expired != nil && t.Expired((*T)(value))
}
