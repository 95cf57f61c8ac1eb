package tracer

import (
	"context"
	"reflect"
	"time"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/tracefile"
)

// contextLink marks the Done channel of a context that traced code made.
type contextLink struct{ parent *channel }

// sharedClosedDone is the one Done channel that package context gives to every context that ended
// before its Done was first called.
var sharedClosedDone = func() <-chan struct{} {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx.Done()
}()

// recordContext records a new context, and returns the shadow of its Done channel,
// or nil if there is nothing to cancel.
//
//go:norace
func recordContext(ctx, parent context.Context, timeout time.Duration, site Site) *channel {
	if tracefile.Stopped() {
		return nil
	}
	done, parentDone := ctx.Done(), parent.Done()
	if done == sharedClosedDone {
		return nil
	}
	g := begin(tracefile.Context, site)
	if g == nil {
		return nil
	}
	c, link := channelOf(erase(done)), &contextLink{channelOf(erase(parentDone))}
	c.context = link
	noteTimer(timeout)
	g.record(&event{Object: c.id, Other: link.parent.objectID(), Value: int64(timeout)})
	g.end()
	return c
}

// recordCancel is called before the real cancel of ctx. c is the shadow of ctx's Done channel.
//
//go:norace
func (c *channel) recordCancel(ctx context.Context, site Site) {
	if c == nil {
		return
	}
	declareAccess(steer.Access{Mode: steer.Write, Object: steer.Contexts})
	if g := begin(tracefile.Cancel, site); g != nil {
		c.mu.Lock()
		if cancel := g.record(&event{Object: c.id}); c.closer.Tid == 0 && !isDone(ctx) {
			c.closer = cancel
		}
		c.mu.Unlock()
		g.end()
	}
}

// isDone reports whether ctx has ended. Package context must have made ctx, so that its Done runs
// no traced code.
//
//go:norace
func isDone(ctx context.Context) bool {
	quiet.Begin()
	defer quiet.End()
	select {
	case <-ctx.Done():
		return true
	default:
		return false
	}
}

// followCancellation records that whatever ended ctx happens before the caller's next operation.
//
//go:norace
func followCancellation(ctx context.Context, site Site) {
	if tracefile.Stopped() {
		return
	}
	// A context of the user's own must not see calls that the program did not make.
	var c *channel
	if t := reflect.TypeOf(ctx); t.Kind() == reflect.Pointer && t.Elem().PkgPath() == "context" {
		c = channelOf(erase(ctx.Done()))
	}
	g := begin(tracefile.Acquire, site)
	if g == nil {
		return
	}
	if c == nil {
		g.follow(g.possibleCauses(nil))
	} else {
		closer, causes := c.closedBy(g)
		if known := g.knownCause(c.id); *known != closer {
			*known = closer
			causes = appendRef(causes, closer)
		}
		g.follow(causes)
	}
	g.end()
}

// ContextProxy has the method of context.Context that reveals its end without a receive.
type ContextProxy struct {
	real context.Context
	site Site
}

//go:norace
func Context(ctx context.Context, site Site) ContextProxy { return ContextProxy{ctx, site} }

//go:norace
func (p ContextProxy) Err() error {
	yieldBefore(tracefile.Acquire, p.site, readsContexts)
	return p.observed(p.real.Err())
}

//go:norace
func (p ContextProxy) observed(err error) error {
	if err != nil {
		followCancellation(p.real, p.site)
	}
	return err
}

// Contexts is the proxy of package context.
type Contexts Site

//go:norace
func (site Contexts) Cause(ctx context.Context) error {
	yieldBefore(tracefile.Acquire, Site(site), readsContexts)
	return Context(ctx, Site(site)).observed(context.Cause(ctx))
}

//go:norace
func (site Contexts) WithCancel(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	return ctx, tracedCancel(ctx, recordContext(ctx, parent, 0, Site(site)), cancel, Site(site))
}

//go:norace
func tracedCancel(ctx context.Context, c *channel, cancel func(), site Site) func() {
	return func() {
		c.recordCancel(ctx, site)
		cancel()
	}
}

//go:norace
func (site Contexts) WithCancelCause(parent context.Context) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	c := recordContext(ctx, parent, 0, Site(site))
	return ctx, func(cause error) {
		c.recordCancel(ctx, Site(site))
		cancel(cause)
	}
}

//go:norace
func (site Contexts) WithDeadlineCause(parent context.Context, d time.Time, cause error) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithDeadlineCause(parent, d, cause)
	c := recordContext(ctx, parent, max(1, time.Until(d)), Site(site))
	return ctx, tracedCancel(ctx, c, cancel, Site(site))
}

//go:norace
func (site Contexts) WithDeadline(parent context.Context, d time.Time) (context.Context, context.CancelFunc) {
	return site.WithDeadlineCause(parent, d, nil)
}

//go:norace
func (site Contexts) WithTimeoutCause(parent context.Context, timeout time.Duration, cause error) (context.Context, context.CancelFunc) {
	return site.WithDeadlineCause(parent, time.Now().Add(timeout), cause)
}

//go:norace
func (site Contexts) WithTimeout(parent context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	return site.WithTimeoutCause(parent, timeout, nil)
}

//go:norace
func (site Contexts) AfterFunc(ctx context.Context, f func()) (stop func() bool) {
	if tracefile.Stopped() {
		return context.AfterFunc(ctx, f)
	}
	t, within := &timer{id: newObjectID()}, current().bubble()
	done := channelOf(erase(ctx.Done()))
	t.record(&event{Kind: tracefile.ContextCallback, Site: Site(site), Other: done.objectID()})
	realStop := context.AfterFunc(ctx, func() {
		defer t.startCallback(within, done, nil).End()
		f()
	})
	return func() bool { return t.stopped(realStop(), Site(site)) }
}
