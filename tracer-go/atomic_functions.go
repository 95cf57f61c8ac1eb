package tracer

import (
	"sync/atomic"
	"unsafe"
)

// Atomic is the proxy of package sync/atomic. A read follows the write that it
// observes, so a write releases before it happens, and a read acquires afterwards.
// The real access lies between begin and end, so that steering can order it.
type Atomic Site

func load[T any](site Atomic, p *T, real func(*T) T) T {
	defer acquireAndEnd(beginRead(p, Site(site)), p)
	return real(p)
}

func store[T any](site Atomic, p *T, value T, real func(*T, T)) {
	defer beginUpdate(p, Site(site)).endWrite()
	real(p, value)
}

func modify[T any](site Atomic, p *T, operand T, real func(*T, T) T) T {
	defer beginUpdate(p, Site(site)).end()
	return real(p, operand)
}

func compareAndSwap[T any](site Atomic, p *T, old, new T, real func(*T, T, T) bool) bool {
	defer beginUpdate(p, Site(site)).end()
	return real(p, old, new)
}

func (s Atomic) LoadInt32(p *int32) int32          { return load(s, p, atomic.LoadInt32) }
func (s Atomic) StoreInt32(p *int32, v int32)      { store(s, p, v, atomic.StoreInt32) }
func (s Atomic) SwapInt32(p *int32, v int32) int32 { return modify(s, p, v, atomic.SwapInt32) }
func (s Atomic) AddInt32(p *int32, v int32) int32  { return modify(s, p, v, atomic.AddInt32) }
func (s Atomic) AndInt32(p *int32, v int32) int32  { return modify(s, p, v, atomic.AndInt32) }
func (s Atomic) OrInt32(p *int32, v int32) int32   { return modify(s, p, v, atomic.OrInt32) }
func (s Atomic) CompareAndSwapInt32(p *int32, old, new int32) bool {
	return compareAndSwap(s, p, old, new, atomic.CompareAndSwapInt32)
}

func (s Atomic) LoadInt64(p *int64) int64          { return load(s, p, atomic.LoadInt64) }
func (s Atomic) StoreInt64(p *int64, v int64)      { store(s, p, v, atomic.StoreInt64) }
func (s Atomic) SwapInt64(p *int64, v int64) int64 { return modify(s, p, v, atomic.SwapInt64) }
func (s Atomic) AddInt64(p *int64, v int64) int64  { return modify(s, p, v, atomic.AddInt64) }
func (s Atomic) AndInt64(p *int64, v int64) int64  { return modify(s, p, v, atomic.AndInt64) }
func (s Atomic) OrInt64(p *int64, v int64) int64   { return modify(s, p, v, atomic.OrInt64) }
func (s Atomic) CompareAndSwapInt64(p *int64, old, new int64) bool {
	return compareAndSwap(s, p, old, new, atomic.CompareAndSwapInt64)
}

func (s Atomic) LoadUint32(p *uint32) uint32           { return load(s, p, atomic.LoadUint32) }
func (s Atomic) StoreUint32(p *uint32, v uint32)       { store(s, p, v, atomic.StoreUint32) }
func (s Atomic) SwapUint32(p *uint32, v uint32) uint32 { return modify(s, p, v, atomic.SwapUint32) }
func (s Atomic) AddUint32(p *uint32, v uint32) uint32  { return modify(s, p, v, atomic.AddUint32) }
func (s Atomic) AndUint32(p *uint32, v uint32) uint32  { return modify(s, p, v, atomic.AndUint32) }
func (s Atomic) OrUint32(p *uint32, v uint32) uint32   { return modify(s, p, v, atomic.OrUint32) }
func (s Atomic) CompareAndSwapUint32(p *uint32, old, new uint32) bool {
	return compareAndSwap(s, p, old, new, atomic.CompareAndSwapUint32)
}

func (s Atomic) LoadUint64(p *uint64) uint64           { return load(s, p, atomic.LoadUint64) }
func (s Atomic) StoreUint64(p *uint64, v uint64)       { store(s, p, v, atomic.StoreUint64) }
func (s Atomic) SwapUint64(p *uint64, v uint64) uint64 { return modify(s, p, v, atomic.SwapUint64) }
func (s Atomic) AddUint64(p *uint64, v uint64) uint64  { return modify(s, p, v, atomic.AddUint64) }
func (s Atomic) AndUint64(p *uint64, v uint64) uint64  { return modify(s, p, v, atomic.AndUint64) }
func (s Atomic) OrUint64(p *uint64, v uint64) uint64   { return modify(s, p, v, atomic.OrUint64) }
func (s Atomic) CompareAndSwapUint64(p *uint64, old, new uint64) bool {
	return compareAndSwap(s, p, old, new, atomic.CompareAndSwapUint64)
}

func (s Atomic) LoadUintptr(p *uintptr) uintptr     { return load(s, p, atomic.LoadUintptr) }
func (s Atomic) StoreUintptr(p *uintptr, v uintptr) { store(s, p, v, atomic.StoreUintptr) }
func (s Atomic) SwapUintptr(p *uintptr, v uintptr) uintptr {
	return modify(s, p, v, atomic.SwapUintptr)
}
func (s Atomic) AddUintptr(p *uintptr, v uintptr) uintptr { return modify(s, p, v, atomic.AddUintptr) }
func (s Atomic) AndUintptr(p *uintptr, v uintptr) uintptr { return modify(s, p, v, atomic.AndUintptr) }
func (s Atomic) OrUintptr(p *uintptr, v uintptr) uintptr  { return modify(s, p, v, atomic.OrUintptr) }
func (s Atomic) CompareAndSwapUintptr(p *uintptr, old, new uintptr) bool {
	return compareAndSwap(s, p, old, new, atomic.CompareAndSwapUintptr)
}

func (s Atomic) LoadPointer(p *unsafe.Pointer) unsafe.Pointer { return load(s, p, atomic.LoadPointer) }
func (s Atomic) StorePointer(p *unsafe.Pointer, v unsafe.Pointer) {
	store(s, p, v, atomic.StorePointer)
}
func (s Atomic) SwapPointer(p *unsafe.Pointer, v unsafe.Pointer) unsafe.Pointer {
	return modify(s, p, v, atomic.SwapPointer)
}
func (s Atomic) CompareAndSwapPointer(p *unsafe.Pointer, old, new unsafe.Pointer) bool {
	return compareAndSwap(s, p, old, new, atomic.CompareAndSwapPointer)
}
