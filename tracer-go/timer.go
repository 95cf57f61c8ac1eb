package tracer

import (
	"time"
	"unsafe"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// The values of a TIMER_SET's other.
const (
	oneShot = iota
	repeating
	callback
)

// timer is the shadow of a Timer or Ticker.
type timer struct {
	id    uint64 // The id of its channel, if it has one.
	style uint64

	mu         quiet.Mutex
	operations uint64
	setBy      ref
	site       Site
	due        int64 // When it first fires, on the clock of Nanotime. Only the scheduler needs it,
	period     int64 // and this, which is 0 unless it repeats.
	isFast     bool  // It is counted in fastTickers.
}

// callbackTimers has the timers of AfterFunc, which have no channel, by the address of their
// time.Timer.
var callbackTimers table.Table[*timer]

// timerOf returns the shadow of the timer that feeds real, or nil if there is none.
//
//go:norace
func timerOf(real <-chan time.Time, style uint64) *timer {
	if real == nil || tracefile.Stopped() {
		return nil
	}
	c := channelOf(erase(real))
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer == nil && !c.made {
		c.timer = &timer{id: c.id, style: style}
	}
	return c.timer
}

// set records a TIMER_SET. It must be called before a tick can be received or the function starts.
//
//go:norace
func (t *timer) set(delay time.Duration, site Site) {
	if t != nil {
		t.record(&event{Kind: tracefile.TimerSet, Site: site, Value: int64(delay), Other: t.style})
	}
}

// stopped records a TIMER_STOP after the real Stop, whose result it passes on.
//
//go:norace
func (t *timer) stopped(inTime bool, site Site) bool {
	e := event{Kind: tracefile.TimerStop, Site: site}
	if !inTime {
		e.Outcome = tracefile.Failed
	}
	if t != nil {
		t.record(&e)
	}
	return inTime
}

//go:norace
func (t *timer) record(e *event) {
	declare(steer.Write, unsafe.Pointer(t))
	g := begin(e.Kind, e.Site)
	if g == nil {
		return
	}
	t.mu.Lock()
	t.operations++
	e.Object, e.Number = t.id, t.operations
	if recorded := g.record(e); e.Kind != tracefile.TimerStop {
		t.setBy, t.site = recorded, e.Site
	}
	if steer.Scheduled {
		t.noteDue(e.Value)
	}
	t.noteForSettling(time.Duration(e.Value))
	t.mu.Unlock()
	g.end()
}

//go:norace
func (t *timer) lastSet() (ref, Site) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.setBy, t.site
}

// startCallback is Start for the goroutine of an AfterFunc. done is the Done
// channel of the context that set it off, or nil. named is its state under the scheduler, or nil.
//
//go:norace
func (t *timer) startCallback(within *bubble, done *channel, named *steered) Goroutine {
	if tracefile.Stopped() {
		return Goroutine{}
	}
	wakeWatchdog()
	g := newGoroutine()
	g.node, g.steered = within.newMember(), named.forCallback()
	closer, causes := done.closedBy(g)
	e := event{After: appendRef(causes, closer)}
	e.Peer, e.Site = t.lastSet()
	g.start(&e)
	return Goroutine{g}
}

// Time is the proxy of package time.
type Time Site

//go:norace
func (site Time) NewTimer(d time.Duration) *time.Timer {
	real := time.NewTimer(d)
	timerOf(real.C, oneShot).set(d, Site(site))
	return real
}

//go:norace
func (site Time) After(d time.Duration) <-chan time.Time { return site.NewTimer(d).C }

//go:norace
func (site Time) NewTicker(d time.Duration) *time.Ticker {
	real := time.NewTicker(d)
	timerOf(real.C, repeating).set(d, Site(site))
	return real
}

//go:norace
func (site Time) Tick(d time.Duration) <-chan time.Time {
	real := time.Tick(d)
	timerOf(real, repeating).set(d, Site(site))
	return real
}

//go:norace
func (site Time) AfterFunc(d time.Duration, f func()) *time.Timer {
	if tracefile.Stopped() {
		return time.AfterFunc(d, f)
	}
	t, within := &timer{id: newObjectID(), style: callback}, current().bubble()
	t.set(d, Site(site))
	var named *steered
	if within != nil {
		// A bubble fires simultaneous timers in a random order, so their arrival cannot name them.
		named = current().steered.child()
	}
	real := time.AfterFunc(d, func() {
		defer t.startCallback(within, nil, named).End()
		f()
	})
	*callbackTimers.Of(unsafe.Pointer(real), nil) = t
	return real
}

// TimerProxy has the methods of time.Timer.
type TimerProxy struct {
	real *time.Timer
	site Site
}

//go:norace
func Timer(t *time.Timer, site Site) TimerProxy { return TimerProxy{t, site} }

//go:norace
func (p TimerProxy) Stop() bool { return p.shadow().stopped(p.real.Stop(), p.site) }

//go:norace
func (p TimerProxy) Reset(d time.Duration) bool {
	p.shadow().set(d, p.site)
	return p.real.Reset(d)
}

//go:norace
func (p TimerProxy) shadow() *timer {
	if t := callbackTimers.Find(uintptr(unsafe.Pointer(p.real))); t != nil {
		return *t
	}
	return timerOf(p.real.C, oneShot)
}

// TickerProxy has the methods of time.Ticker.
type TickerProxy struct {
	real *time.Ticker
	site Site
}

//go:norace
func Ticker(t *time.Ticker, site Site) TickerProxy { return TickerProxy{t, site} }

//go:norace
func (p TickerProxy) Stop() {
	p.real.Stop()
	timerOf(p.real.C, repeating).stopped(true, p.site)
}

//go:norace
func (p TickerProxy) Reset(d time.Duration) {
	if d > 0 {
		timerOf(p.real.C, repeating).set(d, p.site)
	}
	p.real.Reset(d)
}
