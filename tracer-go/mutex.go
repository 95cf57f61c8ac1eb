package tracer

import (
	"sync"
	"unsafe"

	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/tracefile"
)

// MutexProxy has the methods of sync.Mutex.
type MutexProxy struct {
	real *sync.Mutex
	site Site
}

//go:norace
func Mutex(m *sync.Mutex, site Site) MutexProxy { return MutexProxy{m, site} }

// Lock and Unlock are fast paths for a mutex that does not block. In that case the calls of begin
// and of lockRef's methods would be most of the cost.
//
//go:norace
func (p MutexProxy) Lock() {
	key, id := goid.Quick()
	g := recentSlot(key).Load()
	if g.canSkipBegin(id) {
		g.kind, g.site, g.stream.Stack = tracefile.Lock, p.site, g.lastStack.Current()
	} else {
		g = lockRef{mutex: p.real}.begin(tracefile.Lock, p.site)
	}
	l := g.knownLock(p.real)
	if l == nil {
		l = g.findLock(p.real)
	}
	if l == nil || !p.real.TryLock() {
		lockRef{mutex: p.real}.lockAs(g)
		return
	}
	if l.held || l.shared {
		l.acquired(g, false, &event{Object: l.id})
	} else {
		l.held = true
		g.stream.WriteLock(tracefile.Lock, p.site, l.id, l.nextNumber(false))
		g.advance()
	}
	g.end()
}

//go:norace
func (p MutexProxy) Unlock() {
	key, id := goid.Quick()
	g := recentSlot(key).Load()
	if g.canSkipBegin(id) {
		g.kind, g.site, g.stream.Stack = tracefile.Unlock, p.site, 0
	} else {
		g = lockRef{mutex: p.real}.begin(tracefile.Unlock, p.site)
	}
	l := g.knownLock(p.real)
	if l == nil {
		l = g.findLock(p.real)
	}
	if l == nil || !l.held {
		lockRef{mutex: p.real}.unlockAs(g)
		return
	}
	l.held = false
	g.stream.WriteLock(tracefile.Unlock, p.site, l.id, l.nextNumber(false))
	g.advance()
	p.real.Unlock()
	g.end()
}

// knownLock returns the shadow of real if that is the mutex that g used last, as it mostly is for
// an Unlock, or a Lock in a loop. It must stay small enough to be inlined.
//
//go:norace
func (g *goroutine) knownLock(real *sync.Mutex) *lock {
	if g == nil {
		return nil
	}
	return g.lastLock.Find(uintptr(unsafe.Pointer(real)))
}

// findLock looks the shadow up, and returns nil if the fast path does not apply.
//
//go:norace
func (g *goroutine) findLock(real *sync.Mutex) *lock {
	if g == nil || g.steered != nil || real == nil {
		return nil
	}
	l := locks.Of(unsafe.Pointer(real), (*lock).initialise)
	g.lastLock.Set(uintptr(unsafe.Pointer(real)), l)
	return l
}

//go:norace
func (p MutexProxy) TryLock() bool { return lockRef{mutex: p.real}.tryLock(p.site) }

// RWMutexProxy has the methods of sync.RWMutex.
type RWMutexProxy struct {
	real *sync.RWMutex
	site Site
}

//go:norace
func RWMutex(m *sync.RWMutex, site Site) RWMutexProxy { return RWMutexProxy{m, site} }

//go:norace
func (p RWMutexProxy) Lock() { lockRef{rw: p.real}.lock(p.site) }

//go:norace
func (p RWMutexProxy) Unlock() { lockRef{rw: p.real}.unlock(p.site) }

//go:norace
func (p RWMutexProxy) TryLock() bool { return lockRef{rw: p.real}.tryLock(p.site) }

//go:norace
func (p RWMutexProxy) RLock() { lockRef{rw: p.real, read: true}.lock(p.site) }

//go:norace
func (p RWMutexProxy) RUnlock() { lockRef{rw: p.real, read: true}.unlock(p.site) }

//go:norace
func (p RWMutexProxy) TryRLock() bool { return lockRef{rw: p.real, read: true}.tryLock(p.site) }
