package tracer

import (
	"sync/atomic"
)

// cell is a pointer to a type A of sync/atomic whose value is a V.
type cell[A, V any] interface {
	*A
	Load() V
	Store(V)
	Swap(V) V
	CompareAndSwap(old, new V) bool
}

// CellProxy has the methods that all types of sync/atomic have.
type CellProxy[A, V any, P cell[A, V]] struct {
	real *A
	site Site
}

func (p CellProxy[A, V, P]) Load() V {
	defer acquireAndEnd(beginRead(p.real, p.site), p.real)
	return P(p.real).Load()
}

func (p CellProxy[A, V, P]) Store(value V) {
	defer beginUpdate(p.real, p.site).endWrite()
	P(p.real).Store(value)
}

func (p CellProxy[A, V, P]) Swap(value V) V {
	defer beginUpdate(p.real, p.site).end()
	return P(p.real).Swap(value)
}

func (p CellProxy[A, V, P]) CompareAndSwap(old, new V) bool {
	defer beginUpdate(p.real, p.site).end()
	return P(p.real).CompareAndSwap(old, new)
}

type integer[A, V any] interface {
	cell[A, V]
	Add(V) V
	And(V) V
	Or(V) V
}

// IntegerProxy has the methods of the integer types of sync/atomic.
type IntegerProxy[A, V any, P integer[A, V]] struct{ CellProxy[A, V, P] }

func (p IntegerProxy[A, V, P]) Add(delta V) V {
	defer beginUpdate(p.real, p.site).end()
	return P(p.real).Add(delta)
}

func (p IntegerProxy[A, V, P]) And(mask V) V {
	defer beginUpdate(p.real, p.site).end()
	return P(p.real).And(mask)
}

func (p IntegerProxy[A, V, P]) Or(mask V) V {
	defer beginUpdate(p.real, p.site).end()
	return P(p.real).Or(mask)
}

func AtomicInt32(a *atomic.Int32, site Site) (p IntegerProxy[atomic.Int32, int32, *atomic.Int32]) {
	p.real, p.site = a, site
	return p
}

func AtomicInt64(a *atomic.Int64, site Site) (p IntegerProxy[atomic.Int64, int64, *atomic.Int64]) {
	p.real, p.site = a, site
	return p
}

func AtomicUint32(a *atomic.Uint32, site Site) (p IntegerProxy[atomic.Uint32, uint32, *atomic.Uint32]) {
	p.real, p.site = a, site
	return p
}

func AtomicUint64(a *atomic.Uint64, site Site) (p IntegerProxy[atomic.Uint64, uint64, *atomic.Uint64]) {
	p.real, p.site = a, site
	return p
}

func AtomicUintptr(a *atomic.Uintptr, site Site) (p IntegerProxy[atomic.Uintptr, uintptr, *atomic.Uintptr]) {
	p.real, p.site = a, site
	return p
}

func AtomicBool(a *atomic.Bool, site Site) (p CellProxy[atomic.Bool, bool, *atomic.Bool]) {
	p.real, p.site = a, site
	return p
}

func AtomicValue(a *atomic.Value, site Site) (p CellProxy[atomic.Value, any, *atomic.Value]) {
	p.real, p.site = a, site
	return p
}

func AtomicPointer[T any](a *atomic.Pointer[T], site Site) (p CellProxy[atomic.Pointer[T], *T, *atomic.Pointer[T]]) {
	p.real, p.site = a, site
	return p
}
