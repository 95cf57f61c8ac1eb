package tracer

import (
	"os"
	"time"

	"chanclock/tracer/internal/park"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/tracefile"
)

// steered is a goroutine's state in a steered run. In other runs it is nil.
type steered struct {
	*steer.Actor
	preferred int  // The case that the select in progress should take, or steer.AnyCase.
	polls     bool // It waits for that case to be ready, and does not block.
	chosen    int
}

// startSteering loads the plan that CHANCLOCK_PLAN names. A child process of the program is not
// steered.
func startSteering() {
	plan := os.Getenv("CHANCLOCK_PLAN")
	if path, child := tracefile.Path(); plan != "" && path != "" && !child {
		if err := steer.Start(plan, path+".journal", endHungRun); err != nil {
			refuse("cannot steer this run: " + err.Error())
		}
	}
}

// startSteered is called after a START. Without the scheduler, a goroutine in a synctest bubble is
// not journalled, because waiting for its turn would let the bubble's time pass.
//
//go:norace
func (g *goroutine) startSteered(site Site) {
	if !steer.Scheduled && park.InBubble() {
		g.steered = nil
		return
	}
	if g == mainGoroutine {
		g.steered = &steered{Actor: steer.Main()}
	} else if g.steered == nil {
		g.steered = &steered{Actor: steer.Orphan()}
	}
	g.needsBegin = true
	g.steered.Bind(g.stream.Tid)
	g.steered.arrive(tracefile.Start, site)
}

// child returns the state of the goroutine that s's last operation starts. It is nil if s is.
//
//go:norace
func (s *steered) child() *steered {
	if s == nil {
		return nil
	}
	return &steered{Actor: s.Child()}
}

// forCallback returns a copy of a state that child made, since a timer may fire many times.
//
//go:norace
func (s *steered) forCallback() *steered {
	if s == nil {
		return nil
	}
	return &steered{Actor: s.Namesake()}
}

//go:norace
func (s *steered) arrive(kind tracefile.Kind, site Site) {
	s.preferred, s.chosen = steer.AnyCase, steer.AnyCase
	switch kind {
	case tracefile.Make, tracefile.Share, tracefile.Context, tracefile.Main, tracefile.TestBegin, tracefile.TestEnd:
		return // The order of these operations does not matter.
	case tracefile.Start:
		if !s.IsNamed() {
			return // A test's goroutine is named only at its TEST_BEGIN.
		}
	}
	if site != 0 {
		s.preferred, s.polls = s.Arrive(uint32(kind), site)
	}
}

//go:norace
func (s *steered) recorded(e *event) {
	switch e.Kind {
	case tracefile.Select:
		if e.Outcome != tracefile.Default {
			s.chosen = int(e.Chosen)
		}
	case tracefile.TestBegin:
		s.BeginTest(e.Text)
	case tracefile.TimerSet, tracefile.Context:
		if e.Value > 0 && steer.Scheduled {
			steer.TimerSet(time.Duration(e.Value), e.Kind == tracefile.TimerSet && e.Other == repeating)
		}
	case tracefile.End:
		s.Exit()
	}
}

//go:norace
func delayExit(code int) {
	if g := bound(); g != nil && g.steered != nil {
		g.steered.DelayExit(code)
	}
}
