package tracer

import (
	"math/bits"
	"os"
	"strconv"
	"strings"
	"time"

	"chanclock/tracer/internal/dump"
	"chanclock/tracer/internal/park"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// The watchdog is a timer, not a goroutine. When main or a test has stalled, it takes a snapshot and
// tells the launcher, whose analyzer decides whether anything is stuck.

const (
	// watchPeriod is no round number, so that the timer does not fire just when the program's own do.
	watchPeriod = 337 * time.Millisecond
	// firstStall is after how many periods without an operation a goroutine is first looked at.
	firstStall = 3
	// restFactor is how many times as long as its last look the watchdog waits for the next.
	restFactor = 50
	// stallSuffix names the file that tells the launcher how much of the trace to read.
	stallSuffix = ".stall"
)

var watchdog struct {
	timer *time.Timer
	due   quiet.Int // When it fires next, on the clock of Nanotime; 0 if it is not set.
	// isDormant is 1 while the timer is left unset so that Go can report a deadlock.
	isDormant quiet.Int
	// isParked is 1 once a goroutine of the watchdog stays for good.
	isParked quiet.Int
	// masksDeadlock is false if the tests' own timeout keeps Go from reporting one anyway.
	masksDeadlock bool
	reportsStalls bool

	main         stall
	activity     uint64
	nextLook     int64
	dormancies   uint
	mainIsLeaked bool
}

// stall tracks for how long a goroutine has recorded nothing.
type stall struct {
	pc      uint64
	periods int
	nextAt  int // It is looked at again after so many periods.
}

// isDue is called once in each period. Looks at one stall come at doubling intervals.
//
//go:norace
func (s *stall) isDue(g *goroutine) bool {
	if s.pc != g.pc {
		*s = stall{pc: g.pc, nextAt: firstStall}
		return false
	}
	if s.periods++; s.periods < s.nextAt {
		return false
	}
	s.nextAt = 2 * s.periods
	return true
}

// startWatchdog starts it for the launcher's first run. A binary of chanclock build has it too, but
// only to answer requests.
func startWatchdog(isStandalone bool) {
	watchdog.reportsStalls = os.Getenv("CHANCLOCK_WATCH") != ""
	if _, child := tracefile.Path(); child || tracefile.Stopped() || !watchdog.reportsStalls && !isStandalone {
		return
	}
	watchdog.masksDeadlock = true
	for _, argument := range os.Args {
		if limit, ok := strings.CutPrefix(argument, "-test.timeout="); ok {
			duration, _ := time.ParseDuration(limit)
			watchdog.masksDeadlock = duration <= 0
		}
	}
	watchdog.timer = time.AfterFunc(time.Hour, watch)
	setWatchdog()
}

//go:norace
func setWatchdog() {
	watchdog.due.Store(park.Nanotime() + int64(watchPeriod))
	quiet.Begin()
	watchdog.timer.Reset(watchPeriod)
	quiet.End()
}

//go:norace
func stopWatchdog() {
	if watchdog.timer != nil {
		watchdog.isDormant.Store(0)
		watchdog.timer.Stop()
	}
}

// wakeWatchdog is called when a timer or untraced code has woken a goroutine.
//
//go:norace
func wakeWatchdog() {
	if watchdog.isDormant.Load() != 0 && !park.InBubble() {
		watchdog.isDormant.Store(0)
		setWatchdog()
	}
}

// watchdogMayBeRunning reports whether the goroutine of watch may exist now.
//
//go:norace
func watchdogMayBeRunning() bool {
	due := watchdog.due.Load()
	return due != 0 && park.Nanotime() >= due || watchdog.isParked.Load() != 0
}

// watch runs once in each period. Traced code's stack traces leave it out by its name.
//
//go:norace
func watch() {
	snapshotLock.Lock()
	goesOn := exiting.Load() == 0 && !tracefile.Stopped()
	if goesOn {
		answerRequest()
		goesOn = look()
	}
	stays := watchdog.mainIsLeaked && watchdog.masksDeadlock && watchdog.isParked.Load() == 0
	if stays {
		watchdog.isParked.Store(1)
	}
	snapshotLock.Unlock()
	if goesOn {
		setWatchdog()
	} else {
		watchdog.due.Store(0)
	}
	// Go words its report of a deadlock differently if all the goroutines are marked as leaked.
	if stays {
		<-forever
	}
}

// forever is reachable, so a goroutine that waits on it is not marked as leaked.
var forever = make(chan struct{})

// look returns whether the timer is to be set again. A pending timer keeps Go from reporting "all
// goroutines are asleep", so ours must give way when they are.
//
//go:norace
func look() (goesOn bool) {
	mayBeAsleep, start := isIdle() && watchdog.masksDeadlock, park.Nanotime()
	if start < watchdog.nextLook {
		return true
	}
	stalled := stalledGoroutines()
	if len(stalled) == 0 && !mayBeAsleep {
		return true
	}
	asleep, blocked, locked := classify(stalled)
	givesWay := asleep && watchdog.masksDeadlock
	if givesWay {
		// If a slow timer keeps Go quiet, no later look may come. A program that often waits for
		// such timers must not pay for a snapshot each time.
		watchdog.dormancies++
		blocked = hasSetTimer.Load() != 0 && (blocked || bits.OnesCount(watchdog.dormancies) == 1)
	}
	if watchdog.reportsStalls && (blocked || locked && !asleep && len(stalled) > 0) {
		writeStallSnapshot(stalled, asleep || locked, tracefile.AtStall, stallSuffix)
	}
	watchdog.nextLook = start + restFactor*(park.Nanotime()-start)
	if givesWay {
		watchdog.isDormant.Store(1)
	}
	return !givesWay
}

// isIdle reports that no recently active goroutine has recorded anything since the last call.
//
//go:norace
func isIdle() bool {
	before := watchdog.activity
	watchdog.activity = 0
	for i := range active {
		if g := active[i].Load(); g != nil {
			watchdog.activity += g.pc + uint64(g.stream.Tid)<<32
		}
	}
	return watchdog.activity == before
}

// stalledGoroutines returns the runtime's ids of main and of the running tests that are due a look.
//
//go:norace
func stalledGoroutines() map[uint64]bool {
	var stalled map[uint64]bool
	add := func(g *goroutine) {
		if stalled == nil {
			stalled = map[uint64]bool{}
		}
		stalled[g.runtimeID] = true
	}
	if watchdog.main.isDue(mainGoroutine) {
		add(mainGoroutine)
	}
	for t := range tests.All {
		if g := t.stalledGoroutine(); g != nil {
			add(g)
		}
	}
	return stalled
}

//go:norace
func (t *test) stalledGoroutine() *goroutine {
	if g := t.g; g != nil && t.stall.isDue(g) {
		return g
	}
	return nil
}

// classify reports whether all goroutines are blocked, whether a stalled one is, and whether any waits for a lock.
func classify(stalled map[uint64]bool) (asleep, blocked, locked bool) {
	text := dump.Take()
	asleep = text != nil
	for g := range text.Others {
		asleep = asleep && g.IsBlocked()
		blocked = blocked || stalled[g.ID()] && g.IsBlocked() && !g.IsDirectlyIn("testing.")
		locked = locked || g.WaitsForLock()
	}
	return asleep, blocked, locked
}

// writeStallSnapshot writes a snapshot if it is wanted anyway, or if the collector finds a stalled
// goroutine leaked. A note beside the trace then says where the snapshot ends.
//
//go:norace
func writeStallSnapshot(stalled map[uint64]bool, wanted bool, occasion tracefile.Occasion, noteSuffix string) {
	s := tracefile.Snapshot{Occasion: occasion, LastTid: uint32(lastTid.Load()), LeaksMarked: dump.MarkLeaks()}
	s.Dump = dump.Take()
	for g := range dump.Text(s.Dump).Others {
		wanted = wanted || stalled[g.ID()] && g.IsLeaked()
		watchdog.mainIsLeaked = watchdog.mainIsLeaked || g.ID() == mainGoroutine.runtimeID && g.IsLeaked()
	}
	if !wanted || s.Dump == nil {
		return
	}
	if prefix := tracefile.WriteSnapshot(&s); prefix > 0 {
		path, _ := tracefile.Path()
		os.WriteFile(path+noteSuffix, []byte(strconv.FormatInt(prefix, 10)+"\n"), 0o666)
	}
}
