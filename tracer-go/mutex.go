package tracer

import "sync"

// MutexProxy has the methods of sync.Mutex.
type MutexProxy struct {
	real *sync.Mutex
	site Site
}

//go:norace
func Mutex(m *sync.Mutex, site Site) MutexProxy { return MutexProxy{m, site} }

//go:norace
func (p MutexProxy) Lock() { lockRef{mutex: p.real}.lock(p.site) }

//go:norace
func (p MutexProxy) Unlock() { lockRef{mutex: p.real}.unlock(p.site) }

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
