package tracer

import (
	"sync"
	"unsafe"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/stackid"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// lock is the shadow of a Mutex or RWMutex. It changes only while the real lock is held, just after
// locking and just before unlocking, so the numbers follow the real order.
type lock struct {
	id     uint64
	held   bool // A writer holds it.
	shared bool
	named  bool
	holder uint32 // The tid of the last writer. The fast path, which steered runs skip, leaves it.

	// Writers and readers have separate counts, so that a writer needs no atomic write.
	writerOperations uint64
	readerOperations quiet.Int
	readers          quiet.Int
}

var locks table.Table[lock]

//go:norace
func (l *lock) initialise() { l.id = newObjectID() }

// lockRef is a real lock and the mode in which to take it. Both pointers are nil for a nil lock.
type lockRef struct {
	mutex *sync.Mutex
	rw    *sync.RWMutex
	read  bool
}

//go:norace
func (r lockRef) address() unsafe.Pointer {
	if r.rw != nil {
		return unsafe.Pointer(r.rw)
	}
	return unsafe.Pointer(r.mutex)
}

//go:norace
func (r lockRef) shadow() *lock {
	if p := r.address(); p != nil {
		return locks.Of(p, (*lock).initialise)
	}
	return nil
}

// begin is the begin of a Lock or an Unlock, in r's mode.
//
//go:norace
func (r lockRef) begin(writing tracefile.Kind, site Site) *goroutine {
	if steer.Scheduled {
		r.declare(writing)
	}
	return begin(r.kind(writing), site)
}

//go:norace
func (r lockRef) realTry() bool {
	switch {
	case r.rw == nil:
		return r.mutex.TryLock()
	case r.read:
		return r.rw.TryRLock()
	}
	return r.rw.TryLock()
}

//go:norace
func (r lockRef) realLock() {
	switch {
	case r.rw == nil:
		r.mutex.Lock()
	case r.read:
		r.rw.RLock()
	default:
		r.rw.Lock()
	}
}

//go:norace
func (r lockRef) realUnlock() {
	switch {
	case r.rw == nil:
		r.mutex.Unlock()
	case r.read:
		r.rw.RUnlock()
	default:
		r.rw.Unlock()
	}
}

// kind turns Lock into ReadLock and Unlock into ReadUnlock, if r is a read lock.
//
//go:norace
func (r lockRef) kind(writing tracefile.Kind) tracefile.Kind {
	if r.read {
		return writing + tracefile.ReadLock - tracefile.Lock
	}
	return writing
}

// shadowFor is called after the begin of a Lock or Unlock. It returns nil if there is nothing more
// to record: tracing has stopped, or the real call is going to panic.
//
//go:norace
func (r lockRef) shadowFor(g *goroutine) *lock {
	if g == nil {
		return nil
	}
	l := r.shadow()
	if l == nil {
		g.recordNilReceiver()
	}
	return l
}

//go:norace
func (r lockRef) lock(site Site) { r.lockAs(r.begin(tracefile.Lock, site)) }

//go:norace
func (r lockRef) lockAs(g *goroutine) {
	l := r.shadowFor(g)
	if l == nil {
		r.realLock()
		return
	}
	e := event{Object: l.id}
	if !r.realTry() {
		g.block(&e)
		r.realLock()
	}
	l.acquired(g, r.read, &e)
	g.end()
}

//go:norace
func (r lockRef) tryLock(site Site) bool {
	declare(steer.Write, r.address())
	g := begin(r.kind(tracefile.Lock), site)
	l := r.shadowFor(g)
	ok := r.realTry()
	if l == nil {
		return ok
	}
	if e := (event{Object: l.id, Value: 1}); ok {
		l.acquired(g, r.read, &e)
	} else {
		e.Outcome = tracefile.Failed
		g.countLocks(-1)
		g.recordFailedPoll(&e)
	}
	g.end()
	return ok
}

//go:norace
func (r lockRef) unlock(site Site) { r.unlockAs(r.begin(tracefile.Unlock, site)) }

//go:norace
func (r lockRef) unlockAs(g *goroutine) {
	l := r.shadowFor(g)
	if l == nil {
		r.realUnlock()
		return
	}
	l.releasing(g, r)
	r.realUnlock()
	g.end()
}

//go:norace
func (l *lock) nextNumber(read bool) uint64 {
	if read {
		return l.writerOperations + uint64(l.readerOperations.Add(1))
	}
	l.writerOperations++
	return l.writerOperations + uint64(l.readerOperations.Load())
}

//go:norace
func (l *lock) acquired(g *goroutine, read bool, e *event) {
	unlockedUntraced := l.held || !read && l.readers.Load() != 0
	if unlockedUntraced {
		l.held = false
		if !read {
			l.readers.Store(0)
		}
	}
	if read {
		l.readers.Add(1)
	} else {
		l.held, l.holder = true, g.stream.Tid
	}
	if e.Number = l.nextNumber(read); unlockedUntraced || l.shared {
		e.After = g.possibleCauses(nil)
	}
	g.record(e)
	if unlockedUntraced {
		g.share(l.id, &l.shared, usedByUntraced)
	}
}

//go:norace
func (l *lock) releasing(g *goroutine, r lockRef) {
	e := event{Object: l.id}
	switch {
	case !r.read && l.held:
		l.held = false
	case r.read && l.readers.Load() > 0:
		l.readers.Add(-1)
	case l.held || r.isUnlocked():
		e.Outcome, g.stream.Stack = tracefile.Panicked, stackid.Current()
		g.record(&e)
		return
	default:
		g.share(l.id, &l.shared, usedByUntraced)
	}
	e.Number = l.nextNumber(r.read)
	g.record(&e)
}

// isUnlocked asks the real lock whether unlocking it would be fatal. It may have
// been locked by untraced code, or be a copy of a locked one.
//
//go:norace
func (r lockRef) isUnlocked() bool {
	r.read = r.rw != nil && !r.read
	if !r.realTry() {
		return false
	}
	r.realUnlock()
	return true
}
