package tracer

import (
	"slices"

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/stackid"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// A goroutine that untraced code started may call back into traced code many times, as a pool's worker
// does, and each callback has a cause of its own. The tracer sees operations and not calls, so it asks
// the stack: an operation may begin a new callback if it was reached through another entry, or if its
// very stack has been seen before. The second is also true of a loop, which then gets extra edges.

// callbacks is the state of a goroutine that untraced code may reuse.
type callbacks struct {
	creator *goroutine
	test    *test // The last test that had begun when the goroutine got its tid.
	locks   int   // How many it holds.

	entry    string   // Of the current callback.
	stacks   []uint32 // Those seen in it, until one repeats.
	repeated bool

	isHandler   bool       // An HTTP server started it.
	candidates  []*request // For a handler: it serves one of these. If empty, its client is not traced.
	lastRequest int64      // The last request whose response is known to follow this goroutine.
}

// maxStacksOfCallback bounds the search for a stack. A callback with more counts as repeating.
const maxStacksOfCallback = 32

var entries table.Table[callstack.Entry] // By the id of a stack.

// currentEntry returns the id of the caller's stack, and how that stack enters traced code.
//
//go:norace
func currentEntry() (uint32, callstack.Entry) {
	stack := stackid.Current()
	if stack == 0 {
		return 0, callstack.Entry{}
	}
	if known := entries.Find(uintptr(stack)); known != nil {
		return stack, *known
	}
	entry := callstack.CurrentEntry()
	if entry.Depth >= stackid.MaxDepth {
		entry = callstack.Entry{} // Stacks with other entries may have the same id.
	}
	return stack, *entries.At(uintptr(stack), func(stored *callstack.Entry) { storeEntry(stored, entry) })
}

//go:norace
func storeEntry(to *callstack.Entry, entry callstack.Entry) { *to = entry }

// startCallback gives g's tid to the calling goroutine, which runs a callback of untraced code. The
// callback follows previous, unless that is nil.
//
//go:norace
func (g *goroutine) startCallback(creator, previous *goroutine) {
	entry := callstack.CurrentEntry()
	c := &callbacks{creator: creator, test: lastBegun.Load(), isHandler: entry.IsHTTPHandler()}
	g.callbacks = c
	parent := creator
	if previous != nil {
		parent = nil // The creator may belong to an earlier test.
	}
	if c.isHandler {
		if client := c.claimRequest(); client != nil {
			parent = client
		}
	}
	if g.clearCauses(); len(c.candidates) == 0 {
		g.possibleCauses(nil)
	}
	g.addCause(creator)
	g.addCause(previous)
	g.joinRequests()
	e := event{After: g.cache.after}
	g.cache = nil // Most such goroutines never need the cache again.
	if parent != nil {
		e.Value = int64(parent.stream.Tid)
		g.inheritPipes(parent.pipes)
	}
	if c.isHandler || entry.MayRepeat() {
		g.needsBegin = true
	} else {
		g.callbacks = nil
	}
	g.start(&e)
}

// followCallbackCauses comes before each operation. It returns the goroutine's state, which is a new
// one if the operation clearly begins a callback that should not share the last one's tid.
//
//go:norace
func (g *goroutine) followCallbackCauses(kind tracefile.Kind) *goroutine {
	if g.callbacks.isHandler {
		g = g.followRequests(kind)
	} else if hasStack(kind) && isCurrent(g.runtimeID) {
		g = g.followNewEntry()
	}
	switch kind {
	case tracefile.Lock, tracefile.ReadLock:
		g.countLocks(1)
	case tracefile.Unlock, tracefile.ReadUnlock:
		g.countLocks(-1)
	}
	return g
}

//go:norace
func (g *goroutine) countLocks(change int) {
	if c := g.callbacks; c != nil {
		c.locks = max(0, c.locks+change)
	}
}

//go:norace
func (g *goroutine) followNewEntry() *goroutine {
	c := g.callbacks
	stack, entry := currentEntry()
	isNew := entry.Path != "" && c.entry != "" && entry.Path != c.entry
	if isNew && c.test != lastBegun.Load() && g.canEndCallback() {
		g = g.nextCallback(g)
		if c, isNew = g.callbacks, false; c == nil {
			return g
		}
	}
	if isNew {
		c.stacks, c.repeated = c.stacks[:0], false
	}
	if entry.Path != "" {
		c.entry = entry.Path
	}
	if c.locks == 0 && !c.repeated {
		c.repeated = len(c.stacks) == maxStacksOfCallback || slices.Contains(c.stacks, stack)
		c.stacks = append(c.stacks, stack)
	}
	if isNew || c.locks == 0 && c.repeated {
		g.possibleCauses(nil)
		g.joinRequests()
		g.follow(g.cache.after)
	}
	return g
}

// canEndCallback is false while something that g began must be finished under the same tid.
//
//go:norace
func (g *goroutine) canEndCallback() bool {
	if g.callbacks.locks > 0 || g.node != nil || !isCurrent(g.runtimeID) || g.openCalls != nil && len(*g.openCalls) > 0 {
		return false
	}
	_, entry := currentEntry()
	return entry.Path != "" && !entry.WithinProxy
}

// nextCallback ends g, and gives the calling goroutine a new tid.
//
//go:norace
func (g *goroutine) nextCallback(previous *goroutine) *goroutine {
	creator := g.callbacks.creator
	g.callbacks, g.pipes = nil, nil
	g.recordEnd()
	next := newGoroutine()
	next.startCallback(creator, previous)
	if g.steered != nil && next.steered != nil {
		next.steered.TakeOver(g.steered.Actor)
	}
	return next
}
