// Package table attaches the tracer's state to addresses. Lookups take no lock.
package table

import (
	"math/bits"
	"unsafe"

	"chanclock/tracer/internal/heap"
	"chanclock/tracer/internal/quiet"
)

const minSlots = 64

// Table maps keys to values that never move. Its zero value is empty. Entries
// that are no longer needed are dropped when it fills up.
type Table[T any] struct {
	// Expired, if set, says that a value will not be looked up again.
	Expired func(*T) bool

	current quiet.Pointer[generation[T]]
	mu      quiet.Mutex
	used    int
}

// generation is an open-addressed array that is at most half full.
type generation[T any] struct {
	slots []quiet.Pointer[entry[T]]
	shift uint8
}

type entry[T any] struct {
	key   uintptr
	life  heap.Lifetime
	value T
}

// Find returns the value for key, or nil.
//
//go:norace
func (t *Table[T]) Find(key uintptr) *T {
	if current := t.current.Load(); current != nil {
		if _, e := current.probe(key); e != nil && !e.life.Ended() {
			return &e.value
		}
	}
	return nil
}

// At returns the value for key. A new one is given to initialise first.
//
//go:norace
func (t *Table[T]) At(key uintptr, initialise func(*T)) *T {
	if value := t.Find(key); value != nil {
		return value
	}
	return t.insert(&entry[T]{key: key}, initialise)
}

// Of is At for the object at p. It does not keep the object alive, and a later
// object at the same address gets a value of its own.
//
//go:norace
func (t *Table[T]) Of(p unsafe.Pointer, initialise func(*T)) *T {
	if value := t.Find(uintptr(p)); value != nil {
		return value
	}
	return t.insert(&entry[T]{key: uintptr(p), life: heap.LifetimeOf(p)}, initialise)
}

// Slots is the number of steps that All takes.
//
//go:norace
func (t *Table[T]) Slots() int {
	if current := t.current.Load(); current != nil {
		return len(current.slots)
	}
	return 0
}

// All yields the values, some of whose objects may have been freed.
//
//go:norace
func (t *Table[T]) All(yield func(*T) bool) {
	current := t.current.Load()
	for i := 0; current != nil && i < len(current.slots); i++ {
		if e := current.slots[i].Load(); e != nil && !yield(&e.value) {
			return
		}
	}
}

//go:norace
func (t *Table[T]) insert(e *entry[T], initialise func(*T)) *T {
	t.mu.Lock()
	defer t.mu.Unlock()
	if 2*t.used >= t.Slots() {
		t.rebuild()
	}
	slot, old := t.current.Load().probe(e.key)
	if old == nil {
		t.used++
	} else if !old.life.Ended() {
		return &old.value
	}
	if initialise != nil {
		initialise(&e.value)
	}
	slot.Store(e)
	return &e.value
}

//go:norace
func (t *Table[T]) rebuild() {
	kept := make([]*entry[T], 0, t.used)
	old := t.current.Load()
	for i := range t.Slots() {
		e := old.slots[i].Load()
		if e != nil && !e.life.Ended() && (t.Expired == nil || !t.Expired(&e.value)) {
			kept = append(kept, e)
		}
	}
	width := bits.Len(uint(max(3*len(kept), minSlots-1)))
	next := &generation[T]{make([]quiet.Pointer[entry[T]], 1<<width), uint8(64 - width)}
	for _, e := range kept {
		slot, _ := next.probe(e.key)
		slot.Store(e)
	}
	t.used = len(kept)
	t.current.Store(next)
}

// probe returns the slot where key is or belongs, and what it holds.
//
//go:norace
func (g *generation[T]) probe(key uintptr) (*quiet.Pointer[entry[T]], *entry[T]) {
	const goldenRatio = 0x9e3779b97f4a7c15
	for i := int(uint64(key) * goldenRatio >> (g.shift & 63)); ; i = (i + 1) & (len(g.slots) - 1) {
		if e := g.slots[i].Load(); e == nil || e.key == key {
			return &g.slots[i], e
		}
	}
}
