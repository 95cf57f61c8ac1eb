package tracer

import (
	"sync"
	"unsafe"

	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/tracefile"
)

// MapProxy has the methods of sync.Map. The whole map is one sync variable, whatever the key.
type MapProxy struct {
	real *sync.Map
	site Site
}

func Map(m *sync.Map, site Site) MapProxy { return MapProxy{m, site} }

func (p MapProxy) Load(key any) (value any, ok bool) {
	defer acquireAndEnd(beginRead(p.real, p.site), p.real)
	return p.real.Load(key)
}

func (p MapProxy) Range(f func(key, value any) bool) {
	yieldBefore(tracefile.Acquire, p.site, steer.Access{Mode: steer.Read, Object: uintptr(unsafe.Pointer(p.real))})
	defer acquire(p.real, p.site) // It may have observed a Delete.
	p.real.Range(func(key, value any) bool {
		acquire(p.real, p.site)
		return f(key, value)
	})
}

func (p MapProxy) Store(key, value any) {
	release(p.real, p.site)
	p.real.Store(key, value)
}

func (p MapProxy) Delete(key any) {
	release(p.real, p.site)
	p.real.Delete(key)
}

func (p MapProxy) Clear() {
	release(p.real, p.site)
	p.real.Clear()
}

func (p MapProxy) LoadOrStore(key, value any) (actual any, loaded bool) {
	defer beginUpdate(p.real, p.site).end()
	return p.real.LoadOrStore(key, value)
}

func (p MapProxy) LoadAndDelete(key any) (value any, loaded bool) {
	defer beginUpdate(p.real, p.site).end()
	return p.real.LoadAndDelete(key)
}

func (p MapProxy) Swap(key, value any) (previous any, loaded bool) {
	defer beginUpdate(p.real, p.site).end()
	return p.real.Swap(key, value)
}

func (p MapProxy) CompareAndSwap(key, old, new any) (swapped bool) {
	defer beginUpdate(p.real, p.site).end()
	return p.real.CompareAndSwap(key, old, new)
}

func (p MapProxy) CompareAndDelete(key, old any) (deleted bool) {
	defer beginUpdate(p.real, p.site).end()
	return p.real.CompareAndDelete(key, old)
}
