package tracer

import (
	"unsafe"

	"chanclock/tracer/internal/fifo"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
	"chanclock/tracer/internal/waitqueue"
)

// anyChannel is a channel of any element type, good only for len, cap and identity.
type anyChannel = chan struct{}

//go:norace
func erase[C any](c C) anyChannel { return *(*anyChannel)(unsafe.Pointer(&c)) }

// channel is the shadow of a channel. docs/tracer.md explains the protocol that
// pairs its sends and receives.
type channel struct {
	id       uint64
	capacity int
	made     bool // Traced code made it.
	exact    bool // Its sends and receives are numbered. Once false, it stays false.
	shared   bool // A SHARE is in the trace.

	mu              quiet.Mutex
	sends, receives uint64
	inFlight        fifo.Refs // The sends that have a number and no receive yet.
	senders         waitList
	receivers       waitList
	entryQueue      waitList        // Goroutines that wait to start an operation until pairingPending ends.
	awaitingSender  *waiter         // A receiver that has its value, and waits to learn the sender.
	servedWaiters   int             // Waiters that were given a number and have not recorded it.
	departures      uint64          // Counts waiters that left, so that a sleeper can see progress.
	before          waitqueue.Front // The runtime's queue of partners, just before the current try.
	closer          ref             // The CLOSE or CANCEL.

	lastSender quiet.Pointer[goroutine] // Kept only when it is not exact.
	sendLog    *sendLog                 // Kept only once it has been passed to untraced code.
	timer      *timer
	context    *contextLink

	pipes *sentPipes // mu guards it.
}

var channels table.Table[channel]

// channelOf returns the shadow of real, or nil for a nil channel.
//
//go:norace
func channelOf(real anyChannel) *channel {
	if real == nil {
		return nil
	}
	return channels.Of(addressOf(real), (*channel).initialise)
}

//go:norace
func addressOf(real anyChannel) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&real)) }

//go:norace
func (c *channel) initialise() { c.id = newObjectID() }

//go:norace
func (c *channel) objectID() uint64 {
	if c == nil {
		return 0
	}
	return c.id
}

// Make records a channel that was just made, and returns it.
//
//go:norace
func Make[C any](c C, site Site) C {
	recordMake(erase(c), site)
	return c
}

//go:norace
func recordMake(real anyChannel, site Site) {
	if g := begin(tracefile.Make, site); g != nil {
		c := channels.Add(addressOf(real), (*channel).initialise)
		c.capacity, c.made, c.exact = cap(real), true, true
		g.record(&event{Object: c.id, Value: int64(c.capacity)})
		g.end()
	}
}

// Close is the built-in close. It is a call that the race detector sees, so that a
// race with a send is reported with the user's line.
//
//go:noinline
func Close[E any](c chan<- E, site Site) { closeChannel(erase(c), site) }

//go:norace
func closeChannel(real anyChannel, site Site) {
	declare(steer.Write, addressOf(real))
	g := begin(tracefile.Close, site)
	if g == nil {
		close(real)
		return
	}
	defer g.end()
	c := channelOf(real)
	if c == nil {
		g.record(&event{Outcome: tracefile.Panicked})
		close(real)
	}
	// A goroutine that finds the channel closed takes this lock, and so sees the recorded close.
	c.mu.Lock()
	e := event{Object: c.id, Outcome: tracefile.Panicked, Peer: c.closer}
	defer c.recordClose(g, &e)
	close(real)
	e.Outcome = tracefile.Done
}

//go:norace
func (c *channel) recordClose(g *goroutine, e *event) {
	if closer := g.record(e); e.Outcome == tracefile.Done {
		c.closer = closer
	}
	c.unlock()
}

// share records, once, that untraced code has the channel too.
//
//go:norace
func (c *channel) share(g *goroutine, capacity int, why string) {
	if !c.shared || why == passedToSignal {
		c.shared = true
		g.record(&event{Kind: tracefile.Share, Site: g.site, Object: c.id, Value: int64(capacity), Text: why})
	}
}

// shareIfInexact records a SHARE if the tracer has stopped numbering the channel.
//
//go:norace
func (c *channel) shareIfInexact(g *goroutine) {
	if c != nil && !c.exact {
		c.shareIfMade(g)
	}
}

// shareIfMade is a separate function so that shareIfInexact is inlined.
//
//go:noinline
//go:norace
func (c *channel) shareIfMade(g *goroutine) {
	if c.made {
		c.share(g, c.capacity, usedByUntraced)
	}
}

// addCauses fills in what happened before a completed operation that has no number. The caller must
// not hold c.mu.
//
//go:norace
func (c *channel) addCauses(g *goroutine, e *event) {
	wakeWatchdog()
	switch {
	case e.Outcome != tracefile.Done:
		e.Peer, e.After = c.closedBy(g)
	case c.timer != nil:
		e.Peer, _ = c.timer.lastSet()
	default:
		e.After = g.possibleCauses(c.lastSender.Load())
	}
}

// closedBy finds the CLOSE or CANCEL that closed c, perhaps through parent
// contexts. If untraced code may have done it, it returns possible causes instead.
//
//go:norace
func (c *channel) closedBy(g *goroutine) (closer ref, causes []uint64) {
	closer, untraced := c.tracedCloser()
	if untraced {
		causes = g.possibleCauses(nil)
	}
	return closer, causes
}

// tracedCloser finds the CLOSE or CANCEL of c or of its nearest ancestor that has one. If there is
// none, it reports whether untraced code can close c.
//
//go:norace
func (c *channel) tracedCloser() (closer ref, untraced bool) {
	for ; c != nil; c = c.context.parent {
		c.mu.Lock()
		closer = c.closer
		c.mu.Unlock()
		if closer.Tid != 0 || c.context == nil {
			return closer, closer.Tid == 0
		}
	}
	return ref{}, false // Only a deadline or a signal can have ended the context.
}
