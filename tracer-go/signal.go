package tracer

import (
	"context"
	"os"
	"os/signal"
)

// Signal is the proxy of package os/signal.
type Signal Site

//go:norace
func (site Signal) Notify(c chan<- os.Signal, signals ...os.Signal) {
	share(c, Site(site), passedToSignal)
	signal.Notify(c, signals...)
}

//go:norace
func (site Signal) NotifyContext(parent context.Context, signals ...os.Signal) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, signals...)
	c := recordContext(ctx, parent, 0, Site(site))
	if c != nil {
		share(ctx.Done(), Site(site), passedToSignal)
	}
	return ctx, tracedCancel(ctx, c, stop, Site(site))
}
