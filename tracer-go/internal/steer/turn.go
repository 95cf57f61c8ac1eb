package steer

import (
	"time"

	"chanclock/tracer/internal/quiet"
)

// The first run has no scheduler. To make its journal's order exact, it lets only one operation at a
// time be begun and not blocked.

// turnLimit ends the taking of turns if an operation blocks without saying so.
const turnLimit = time.Second

var turns chan struct{}

func startTurns() {
	// The first timer initialises package time. Hidden from the race detector, that would look like a race.
	time.NewTimer(turnLimit).Stop()
	turns = make(chan struct{}, 1)
	turns <- struct{}{}
}

// takeTurn reports whether the operation is journalled, and so must leave its turn.
//
//go:norace
func takeTurn() bool {
	if journal.left < 0 {
		return false
	}
	mu.Lock()
	hasRoom := hasRoomForOperation()
	mu.Unlock()
	if !hasRoom || awaitTurn() {
		return hasRoom
	}
	mu.Lock()
	journal.left = 1
	hasRoomForOperation()
	mu.Unlock()
	return false
}

//go:norace
func awaitTurn() bool {
	quiet.Begin()
	defer quiet.End()
	select {
	case <-turns:
		return true
	default:
	}
	select {
	case <-turns:
		return true
	case <-time.After(turnLimit):
		return false
	}
}

//go:norace
func (a *Actor) leaveTurn() {
	if a.hasTurn {
		a.hasTurn = false
		quiet.Begin()
		turns <- struct{}{}
		quiet.End()
	}
}
