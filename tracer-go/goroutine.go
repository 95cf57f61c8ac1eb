package tracer

import (
	"math"

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/stackid"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// goroutine is the tracer's state for one tid. The parts that most goroutines never need are made
// on first use.
type goroutine struct {
	stream     tracefile.Stream
	pc         uint64 // How many operations it has recorded.
	runtimeID  uint64
	descriptor uintptr // The runtime's g, for package waitqueue. It changes inside a pulled iterator.
	origin     ref     // The GO that started it.

	// The operation in progress.
	site  Site
	kind  tracefile.Kind
	phase tracefile.Phase // The phase still to be written: Whole, or Post once it has blocked.

	clockIsStale   bool   // It has recorded an operation that its cache's clock does not cover yet.
	unfilteredLeft uint8  // How many of its unfilteredAccesses remain.
	needsBegin     bool   // It is steered, or has callbacks, pipes or watched channels.
	streakLength   uint8  // How many failed polls in a row it has recorded, up to unfilteredPolls.
	streakEnd      uint32 // The low bits of pc after the last of those.
	lastLock       table.Last[lock]
	lastChannel    table.Last[channel]
	lastStack      stackid.Last

	waiters   []waiter
	sleeper   *sleeper
	cache     *edgeCache
	node      *testNode
	steered   *steered
	openCalls *[]openCall
	watched   *watchList
	callbacks *callbacks
	pipes     *pipeList
}

// binding says which tid runs on one of the runtime's goroutine descriptors.
type binding struct {
	runtimeID uint64
	g         *goroutine
	spare     *edgeCache // The last goroutine's cache, for reuse, since most goroutines are short-lived.
	finalizer finalizer  // Set while the goroutine runs the callback of one.
}

var (
	bindings = table.Table[binding]{Expired: (*binding).expired}
	lastTid  quiet.Int

	// recent caches bindings by descriptor. An entry is valid if it has the caller's runtimeID.
	recent [2048]quiet.Pointer[goroutine]
)

//go:norace
func (b *binding) expired() bool {
	return !goid.KeysAreReused && b.runtimeID != 0 && b.g == nil && b.finalizer.setter == 0
}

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

// current returns the calling goroutine's state. A goroutine that untraced code started gets it
// here.
//
//go:norace
func current() *goroutine {
	g := bound()
	if g == nil {
		return startUntraced()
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

// unbind leaves the calling goroutine without a tid.
//
//go:norace
func unbind() *binding {
	recentSlot(goid.Descriptor()).Store(nil)
	return bind(nil)
}

// start makes g the calling goroutine's state, and records e as its START.
//
//go:norace
func (g *goroutine) start(e *event) {
	g.runtimeID = bind(g).runtimeID
	recentSlot(goid.Descriptor()).Store(g)
	if e.Kind = tracefile.Start; g.runtimeID <= math.MaxInt32 {
		e.Number = g.runtimeID
	}
	g.record(e)
	g.activeSlot().Store(g)
	if g.node != nil && g.node.bubble != nil {
		g.node.bubble.join(g)
	}
	if steer.On {
		g.startSteered(e.Site)
	}
	g.end()
}

// Goroutine identifies a goroutine that traced code starts. It is empty once tracing has stopped.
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
	child.site, child.node = site, parent.bubble().newMember()
	child.origin = parent.record(&event{Value: int64(child.stream.Tid)})
	child.inheritPipes(parent.pipes)
	child.steered = parent.steered.child()
	parent.end()
	return Goroutine{child}
}

// Start is the first call of a new goroutine. If it were inlined, its event would occupy the
// goroutine's small stack for as long as that runs.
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
	if goid.MayBeUnwinding() && callstack.DeferredBy() == callstack.PanicFunction {
		recordPanic()
	} else if started.g != nil {
		started.g.recordEnd()
	}
	if g := started.g; g != nil {
		if b := unbind(); g.cache != nil {
			b.spare, g.cache = g.cache, nil
		}
	}
}

//go:norace
func ownBinding() *binding {
	key, _ := goid.Current()
	return bindings.At(key, nil)
}

//go:norace
func recordPanic() {
	if steer.Scheduled {
		steer.NoticeTimers()
	}
	recordOperation(&event{Kind: tracefile.End, Outcome: tracefile.Panicked})
	suspendDuringExit()
	tracefile.SetEnding(tracefile.Panic, 2)
}

// isCurrent reports whether the calling goroutine has this id in the runtime.
//
//go:norace
func isCurrent(runtimeID uint64) bool {
	_, id := goid.Current()
	return id == runtimeID
}
