package tracer

import (
	"runtime"

	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// goroutine is the tracer's state for one tid. Parts that most goroutines never
// need are made on first use.
type goroutine struct {
	stream     tracefile.Stream
	pc         uint64 // How many operations it has recorded.
	runtimeID  uint64
	descriptor uintptr // The runtime's, for package waitqueue. It changes inside a pulled iterator.
	origin     ref     // The GO that started it.

	// The operation in progress.
	site Site
	kind tracefile.Kind
	rest tracefile.Phase // What is left to record of it: Post once it has blocked.

	unclocked bool  // It has done or learnt something that is not in its clock.
	credit    uint8 // How many more releases and acquires it may record without clocks.
	lastLock  table.Last[lock]

	waiters []waiter
	sleeper *sleeper
	memory  *memory
	family  *family
	steered *steered
}

// binding says which tid runs on one of the runtime's goroutine descriptors.
type binding struct {
	runtimeID uint64
	g         *goroutine
	spare     *memory // Left by the last goroutine here, since most are short-lived.
}

var (
	bindings = table.Table[binding]{Expired: (*binding).expired}
	lastTid  quiet.Int

	// recent spares most operations the table. An entry counts if it has the caller's runtimeID.
	recent [2048]quiet.Pointer[goroutine]
)

//go:norace
func (b *binding) expired() bool { return !goid.KeysAreReused && b.runtimeID != 0 && b.g == nil }

//go:norace
func newGoroutine() *goroutine {
	return &goroutine{stream: tracefile.Stream{Tid: uint32(lastTid.Add(1))}}
}

// bound returns the calling goroutine's state, or nil if it has none yet.
//
//go:norace
func bound() *goroutine {
	key, id := goid.Current()
	if b := bindings.Find(key); b != nil && b.runtimeID == id {
		return b.g
	}
	return nil
}

//go:norace
func recentSlot(descriptor uintptr) *quiet.Pointer[goroutine] {
	const descriptorSize = 256 // At least.
	return &recent[descriptor/descriptorSize%uintptr(len(recent))]
}

//go:norace
func current() *goroutine {
	g := bound()
	if g == nil {
		return adopt()
	}
	recentSlot(goid.Descriptor()).Store(g)
	return g
}

// bind makes the calling goroutine record as g.
//
//go:norace
func bind(g *goroutine) *binding {
	key, id := goid.Current()
	b := bindings.At(key, nil)
	b.g = g
	b.runtimeID = id
	return b
}

// start makes g the calling goroutine's state, and records e as its START.
//
//go:norace
func (g *goroutine) start(e *event) {
	g.runtimeID = bind(g).runtimeID
	recentSlot(goid.Descriptor()).Store(g)
	e.Kind = tracefile.Start
	g.record(e)
	g.activeSlot().Store(g)
	if g.family != nil && g.family.bubble != nil {
		g.family.bubble.join(g)
	}
	if steer.On {
		g.startSteered(e.Site)
	}
	g.end()
}

// Goroutine is one that traced code starts. It is empty once tracing has stopped.
type Goroutine struct{ g *goroutine }

// Go records a go statement. The new goroutine passes the result to Start.
//
//go:norace
func Go(site Site) Goroutine {
	parent := begin(tracefile.Go, site)
	if parent == nil {
		return Goroutine{}
	}
	child := newGoroutine()
	child.site, child.family = site, parent.bubble().newMember()
	child.origin = parent.record(&event{Value: int64(child.stream.Tid)})
	if parent.steered != nil {
		child.steered = &steered{Actor: parent.steered.Child()}
	}
	parent.end()
	return Goroutine{child}
}

// Start is the first thing that a new goroutine does. Inlined, its event would
// take up the new, small stack for good.
//
//go:noinline
//go:norace
func Start(started Goroutine) Goroutine {
	if g := started.g; g != nil {
		g.start(&event{Site: g.site, Peer: g.origin})
	}
	return started
}

// End must be the goroutine's outermost deferred call.
//
//go:norace
func (started Goroutine) End() {
	if goid.MayBeUnwinding() && deferredBy() == panicFunction {
		notePanic()
	} else {
		note(&event{Kind: tracefile.End})
	}
	if g := started.g; g != nil {
		recentSlot(goid.Descriptor()).Store(nil)
		if b := bind(nil); g.memory != nil {
			b.spare, g.memory = g.memory, nil
		}
	}
}

//go:norace
func ownBinding() *binding {
	key, _ := goid.Current()
	return bindings.At(key, nil)
}

//go:norace
func notePanic() {
	note(&event{Kind: tracefile.End, Outcome: tracefile.Panicked})
	tracefile.SetEnding(tracefile.Panic, 2)
}

const (
	panicFunction  = "runtime.gopanic"
	goexitFunction = "runtime.Goexit"
)

// deferredBy names the function that runs its caller, a deferred call. Unlike
// recover, that tells a panic from a return without changing the crash.
//
//go:norace
func deferredBy() string {
	var pc [1]uintptr
	runtime.Callers(3, pc[:])
	return runtime.FuncForPC(pc[0] - 1).Name()
}
