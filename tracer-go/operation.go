package tracer

import (
	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// Site is the number of a source position in the program's table.
type Site = uint32

type (
	event = tracefile.Event
	ref   = tracefile.Ref
)

// kindsWithStack has a bit for each kind of operation that is recorded with its call stack: those
// that can take part in a finding. An unlock gets one only if it fails.
const kindsWithStack uint32 = 1<<tracefile.Go | 1<<tracefile.Make | 1<<tracefile.Close |
	1<<tracefile.Send | 1<<tracefile.Receive | 1<<tracefile.Select | 1<<tracefile.Lock | 1<<tracefile.ReadLock |
	1<<tracefile.WaitGroupAdd | 1<<tracefile.WaitGroupWait | 1<<tracefile.Once | 1<<tracefile.CondWait |
	1<<tracefile.CondSignal | 1<<tracefile.TimerSet | 1<<tracefile.Context | 1<<tracefile.Cancel |
	1<<tracefile.ContextCallback | 1<<tracefile.Exit

func hasStack(kind tracefile.Kind) bool { return kindsWithStack&(1<<kind) != 0 }

// maxAfter bounds the length of an event's After, since an event must fit a block.
const maxAfter = 2048

var lastObjectID quiet.Int

//go:norace
func newObjectID() uint64 { return uint64(lastObjectID.Add(1)) }

// Every operation takes this path:
//
//	g := begin(kind, site)   no lock of ours is held; nil if tracing has stopped
//	g.block(&e)              only if it has to wait
//	g.record(&e)             perhaps under a shadow's lock
//	g.end()                  no lock of ours is held
//
// So begin and end are where steering can delay a goroutine.
//
//go:norace
func begin(kind tracefile.Kind, site Site) *goroutine {
	if tracefile.Stopped() {
		return nil
	}
	key, id := goid.Quick()
	g := recentSlot(key).Load()
	if g == nil || g.runtimeID != id {
		g, key = current(), goid.Descriptor()
	}
	if g.needsBegin {
		g = g.followUnseenCauses(kind, site)
	}
	g.descriptor = key
	if g.steered != nil {
		g.steered.arrive(kind, site)
	}
	g.kind, g.site, g.stream.Stack = kind, site, 0
	if hasStack(kind) {
		g.stream.Stack = g.lastStack.Current()
	}
	if g.activeSlot().Load() != g {
		g.activeSlot().Store(g)
	}
	if g.node != nil {
		g.followTestEdges()
	}
	if g.watched != nil {
		g.followWatchedChannels()
	}
	return g
}

// canSkipBegin reports that g, from recentSlot, is the caller's, and that begin
// would only note the operation's kind and site. It must stay small enough to be inlined.
//
//go:norace
func (g *goroutine) canSkipBegin(runtimeID uint64) bool {
	return g != nil && g.runtimeID == runtimeID && !g.needsBegin && g.node == nil &&
		active[g.stream.Tid%activeSlots].Load() == g && !tracefile.Stopped()
}

// block writes the PRE of an operation that is about to wait.
//
//go:norace
func (g *goroutine) block(e *event) {
	e.Kind, e.Site = g.kind, g.site
	g.stream.Write(e, tracefile.Pre)
	e.Value = 0
	g.phase = tracefile.Post
	if g.steered != nil {
		g.steered.Block()
	}
}

// record writes the operation, or its POST if block wrote a PRE, and gives it its pc. An event
// without a kind takes the kind and site that were passed to begin.
//
//go:norace
func (g *goroutine) record(e *event) ref {
	if e.Kind == 0 {
		e.Kind, e.Site = g.kind, g.site
	}
	g.stream.Write(e, g.phase)
	if g.steered != nil {
		g.steered.recorded(e)
	}
	recorded := g.running()
	g.advance()
	return recorded
}

// advance ends the recording of an operation.
//
//go:norace
func (g *goroutine) advance() {
	g.pc++
	g.phase, g.clockIsStale, g.unfilteredLeft = tracefile.Whole, true, unfilteredAccesses
}

//go:norace
func (g *goroutine) end() {
	if g.node != nil || g.steered != nil {
		g.notifyEnd()
	}
}

//go:norace
func (g *goroutine) notifyEnd() {
	if g.node != nil {
		g.reportToParent()
	}
	if g.steered != nil {
		g.steered.Finish(g.steered.chosen)
	}
}

// recordOperation is begin, record and end, for an operation that needs no shadow.
//
//go:norace
func recordOperation(e *event) (recorded ref) {
	if g := begin(e.Kind, e.Site); g != nil {
		recorded = g.record(e)
		g.end()
	}
	return recorded
}

// running names the operation that g will record next.
//
//go:norace
func (g *goroutine) running() ref { return ref{Tid: g.stream.Tid, PC: g.pc} }

// finished names g's last recorded operation. Any goroutine may call it. A stale answer names an
// earlier operation, which has finished too, and if the program has synchronized the two
// goroutines, the answer is current.
//
//go:norace
func (g *goroutine) finished() ref { return ref{Tid: g.stream.Tid, PC: g.pc - 1} }

// appendRef adds an operation to an event's After.
//
//go:norace
func appendRef(after []uint64, r ref) []uint64 {
	if r.Tid == 0 {
		return after
	}
	return append(after, uint64(r.Tid), r.PC)
}

// follow records that the listed operations happen before g's next one.
//
//go:norace
func (g *goroutine) follow(after []uint64) {
	for ; len(after) > 0; after = after[min(maxAfter, len(after)):] {
		g.record(&event{Kind: tracefile.Acquire, Site: g.site, After: after[:min(maxAfter, len(after))]})
	}
}

// beginOn is begin for a method call on real. If real is nil, it records the coming panic and
// returns nil.
//
//go:norace
func beginOn[T any](real *T, kind tracefile.Kind, site Site) *goroutine {
	g := begin(kind, site)
	if g != nil && real == nil {
		g.recordNilReceiver()
		return nil
	}
	return g
}

//go:norace
func (g *goroutine) recordNilReceiver() {
	g.record(&event{Outcome: tracefile.Panicked})
	g.end()
}
