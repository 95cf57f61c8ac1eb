package tracer

import "sync"

// DynamicProxy calls a method of a value whose type is known only at run time. The
// call is traced if it goes straight to package sync. A method of the user's own
// is just called, and is traced from within.
type DynamicProxy struct {
	x    any
	site Site
}

// Dynamic panics at once on a nil interface, as a method value or a deferred call does.
func Dynamic(x any, site Site) DynamicProxy {
	if x == nil {
		as[sync.Locker](x).Lock()
	}
	return DynamicProxy{x, site}
}

// as converts x. A nil x stays nil, so that calling it panics as the original does.
func as[I any](x any) I {
	converted, _ := x.(I)
	return converted
}

func (p DynamicProxy) Lock() {
	if r, ok := resolveLock(p.x, lockMethod); ok {
		r.lock(p.site)
	} else {
		as[interface{ Lock() }](p.x).Lock()
	}
}

func (p DynamicProxy) Unlock() {
	if r, ok := resolveLock(p.x, unlockMethod); ok {
		r.unlock(p.site)
	} else {
		as[interface{ Unlock() }](p.x).Unlock()
	}
}

func (p DynamicProxy) TryLock() bool {
	if r, ok := resolveLock(p.x, tryLockMethod); ok {
		return r.tryLock(p.site)
	}
	return as[interface{ TryLock() bool }](p.x).TryLock()
}

func (p DynamicProxy) RLock() {
	if r, ok := resolveLock(p.x, rLockMethod); ok {
		r.lock(p.site)
	} else {
		as[interface{ RLock() }](p.x).RLock()
	}
}

func (p DynamicProxy) RUnlock() {
	if r, ok := resolveLock(p.x, rUnlockMethod); ok {
		r.unlock(p.site)
	} else {
		as[interface{ RUnlock() }](p.x).RUnlock()
	}
}

func (p DynamicProxy) TryRLock() bool {
	if r, ok := resolveLock(p.x, tryRLockMethod); ok {
		return r.tryLock(p.site)
	}
	return as[interface{ TryRLock() bool }](p.x).TryRLock()
}

func (p DynamicProxy) Add(delta int) {
	if wg, ok := receiver(p.x, addMethod).(*sync.WaitGroup); ok {
		WaitGroup(wg, p.site).Add(delta)
	} else {
		as[interface{ Add(int) }](p.x).Add(delta)
	}
}

func (p DynamicProxy) Done() {
	if wg, ok := receiver(p.x, doneMethod).(*sync.WaitGroup); ok {
		WaitGroup(wg, p.site).Done()
	} else {
		as[interface{ Done() }](p.x).Done()
	}
}

func (p DynamicProxy) Wait() {
	switch real := receiver(p.x, waitMethod).(type) {
	case *sync.WaitGroup:
		WaitGroup(real, p.site).Wait()
	case *sync.Cond:
		Cond(real, p.site).Wait()
	default:
		as[interface{ Wait() }](p.x).Wait()
	}
}

func (p DynamicProxy) Signal() {
	if c, ok := receiver(p.x, signalMethod).(*sync.Cond); ok {
		Cond(c, p.site).Signal()
	} else {
		as[interface{ Signal() }](p.x).Signal()
	}
}

func (p DynamicProxy) Broadcast() {
	if c, ok := receiver(p.x, broadcastMethod).(*sync.Cond); ok {
		Cond(c, p.site).Broadcast()
	} else {
		as[interface{ Broadcast() }](p.x).Broadcast()
	}
}
