package tracer

import "chanclock/tracer/internal/goid"

// waiter is a goroutine's place in one of a shadow's lists.
type waiter struct {
	g              *goroutine
	list           *waitList // nil once it has been taken out.
	previous, next *waiter

	descriptor uintptr // The runtime's, for package waitqueue.

	// Set by whoever serves it.
	number uint64
	peer   ref
}

// waitList is a queue of waiters, guarded by its shadow's lock.
type waitList struct{ first, last *waiter }

//go:norace
func (l *waitList) add(w *waiter) {
	w.list, w.previous, w.next = l, l.last, nil
	if l.last == nil {
		l.first = w
	} else {
		l.last.next = w
	}
	l.last = w
}

//go:norace
func (l *waitList) remove(w *waiter) {
	if w.previous == nil {
		l.first = w.next
	} else {
		w.previous.next = w.next
	}
	if w.next == nil {
		l.last = w.previous
	} else {
		w.next.previous = w.previous
	}
	w.list, w.previous, w.next = nil, nil, nil
}

//go:norace
func (l *waitList) sole() bool { return l.first != nil && l.first == l.last }

//go:norace
func (l *waitList) allOf(g *goroutine) bool {
	for w := l.first; w != nil; w = w.next {
		if w.g != g {
			return false
		}
	}
	return true
}

//go:norace
func (l *waitList) find(descriptor uintptr) *waiter {
	w := l.first
	for w != nil && w.descriptor != descriptor {
		w = w.next
	}
	return w
}

// freshWaiters returns count blank waiters of g, valid until the next call.
//
//go:norace
func (g *goroutine) freshWaiters(count int) []waiter {
	if len(g.waiters) < count {
		g.waiters = make([]waiter, count)
	}
	descriptor := goid.Descriptor()
	for i := range count {
		w := &g.waiters[i]
		w.g, w.descriptor, w.number, w.peer = g, descriptor, 0, ref{}
	}
	return g.waiters[:count]
}
