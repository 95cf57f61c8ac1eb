package tracer

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"unsafe"
	"weak"

	"chanclock/tracer/internal/tracefile"
)

func TestHotPathsDoNotAllocate(t *testing.T) {
	var (
		mu     sync.RWMutex
		wg     sync.WaitGroup
		once   sync.Once
		n      atomic.Int64
		locker sync.Locker = &promotedLock{1, new(innerLock)}
	)
	buffered, ping := Make(make(chan int, 1), 1), Make(make(chan int), 1)
	spawn(func() {
		for r := Range(ping, 2); r.Next(); {
		}
	})
	defer Close(ping, 3)
	for name, operation := range map[string]func(){
		"buffered":   func() { Sending(buffered).Send(1, 4); Receive(buffered, 5) },
		"unbuffered": func() { Sending(ping).Send(1, 4) },
		"select": func() {
			a, b, c := Receiving(buffered), Sending(ping).Case(1), Receiving[string](nil)
			Select3(6, 0, &a, &b, &c)
		},
		"lock":      func() { RWMutex(&mu, 7).Lock(); RWMutex(&mu, 8).Unlock() },
		"locker":    func() { Dynamic(locker, 7).Lock(); Dynamic(locker, 8).Unlock() },
		"waitGroup": func() { p := WaitGroup(&wg, 9); p.Add(1); p.Done(); p.Wait() },
		"once":      func() { Once(&once, 10).Do(nothing) },
		"atomic":    func() { AtomicInt64(&n, 11).Add(1) },
	} {
		equal(t, name, testing.AllocsPerRun(1000, operation), 0)
	}
}

// A receive from an untraced sender lists the last operation of each active goroutine.
func TestALongListOfCausesDoesNotAllocate(t *testing.T) {
	e := event{Kind: tracefile.Receive, After: slices.Repeat([]uint64{1000, 100_000}, activeSlots)}
	stream := tracefile.Stream{Tid: 1000}
	equal(t, "allocations", testing.AllocsPerRun(1000, func() { stream.Write(&e, tracefile.Whole) }), 0)
}

func TestHotAtomicsAndOncesDoNotGrowTheTrace(t *testing.T) {
	tr := traced(t, func() {
		var counters [12]atomic.Int64
		var once sync.Once
		for range 4 {
			defer spawn(func() {
				for i := range 30_000 {
					AtomicInt64(&counters[i%len(counters)], 1).Add(1)
					Once(&once, 2).Do(nothing)
					if i%100 == 0 {
						runtime.Gosched()
					}
				}
			})()
		}
	})
	if events := len(tr.where(func(*op) bool { return true })); events > 1000 {
		t.Errorf("%d events", events)
	}
}

func TestRedundantReadsDoNotGrowTheTrace(t *testing.T) {
	const readers = 3
	var settings [12]atomic.Int64
	tr := traced(t, func() {
		for i := range settings {
			AtomicInt64(&settings[i], 1).Store(1)
		}
		for range readers {
			defer spawn(func() {
				for i := range 1000 {
					mark(2)
					AtomicInt64(&settings[i%len(settings)], 3).Load()
					runtime.Gosched()
				}
			})()
		}
	})
	if reads := len(tr.ofKind(tracefile.Acquire)); reads > readers*len(settings) {
		t.Errorf("%d reads were recorded", reads)
	}
}

var globalLocks [2]sync.Mutex

func TestObjectsNeverShareAnID(t *testing.T) {
	const rounds, perRound = 10, 300
	tr := traced(t, func() {
		for range rounds {
			for range perRound {
				Make(make(chan int), 1)
				// Go 1.25 never frees a smaller object that has a weak pointer.
				Mutex(&new([2]sync.Mutex)[0], 1).Lock()
			}
			runtime.GC()
		}
		Mutex(&globalLocks[0], 1).Lock()
		Mutex(&globalLocks[1], 1).Lock()
		if slots := locks.Slots(); slots > rounds*perRound {
			t.Errorf("dead locks were not swept: %d slots", slots)
		}
	})
	ids := map[uint64]bool{}
	for _, o := range tr.where(func(o *op) bool { return o.Site == 1 }) {
		ids[o.Object] = true
	}
	equal(t, "ids", len(ids), 2*rounds*perRound+2)
	equal(t, "shares", len(tr.ofKind(tracefile.Share)), 0)
}

// A goroutine remembers its last lock and channel by their addresses.
func TestTheNextObjectAtAnAddressIsNotMistakenForTheLast(t *testing.T) {
	const rounds = 50
	tr := traced(t, func() {
		current().ownWaiters(1)
		addresses := map[uintptr]bool{}
		for range rounds {
			owner := new(struct {
				mu sync.Mutex
				_  [40 << 10]byte // A span of its own, which the allocator soon hands out again.
			})
			c := make(chan [40 << 10]byte, 1)
			Mutex(&owner.mu, 1).Lock()
			polled := Receiving(c)
			Select1(1, 1, &polled)
			addresses[uintptr(unsafe.Pointer(owner))], addresses[uintptr(addressOf(erase(c)))] = true, true
			polled = Case[[40 << 10]byte]{}
			runtime.GC()
		}
		if len(addresses) == 2*rounds {
			t.Error("no address was used again")
		}
	})
	ids := map[uint64]bool{}
	for _, o := range tr.ofKind(tracefile.Lock) {
		ids[o.Object] = true
	}
	for _, o := range tr.ofKind(tracefile.Select) {
		ids[o.Cases[0]/2] = true
	}
	equal(t, "ids", len(ids), 2*rounds)
}

func TestNothingIsKeptAlive(t *testing.T) {
	type owner struct {
		mu sync.Mutex
		n  atomic.Int32
		c  chan *owner
	}
	use := func() weak.Pointer[owner] {
		o := &owner{c: Make(make(chan *owner, 1), 1)}
		Mutex(&o.mu, 2).Lock()
		AtomicInt32(&o.n, 3).Add(1)
		Sending(o.c).Send(o, 4)
		return weak.Make(o)
	}
	dead := use()
	runtime.GC()
	runtime.GC()
	equal(t, "object", dead.Value(), nil)
}
