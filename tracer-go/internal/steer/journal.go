package steer

import (
	"os"
	"strconv"
	"time"

	"chanclock/tracer/internal/quiet"
)

const (
	// journalLimit is how many operations are journalled. More would not make a small schedule.
	journalLimit = 20000
	// turnLimit ends the taking of turns if an operation blocks without saying so.
	turnLimit = time.Second
)

// The journal lists the operations in the order in which they began, blocked and
// finished. To make that order exact, only one at a time is begun and not blocked.
var journal struct {
	file     *os.File
	openedAt time.Time
	turn     chan struct{}
	left     quiet.Int
}

func openJournal(path string) (err error) {
	journal.file, err = os.Create(path)
	journal.openedAt = time.Now()
	// The first timer initialises package time. Hidden from the race detector, that would look like a race.
	time.NewTimer(turnLimit).Stop()
	journal.turn = make(chan struct{}, 1)
	journal.turn <- struct{}{}
	journal.left.Store(journalLimit)
	return err
}

// note writes one line, at once, so that it survives a crash. mu is held.
//
//go:norace
func note(word string, numbers ...uint32) {
	line := []byte(word)
	for _, n := range numbers {
		line = strconv.AppendInt(append(line, ' '), int64(int32(n)), 10)
	}
	quiet.Begin()
	if _, err := journal.file.Write(append(line, '\n')); err != nil {
		journal.file.Close() // A journal that ends early can be read, and one with a hole cannot.
	}
	quiet.End()
}

// takeTurn reports whether the operation is journalled, and so must call passTurn.
//
//go:norace
func takeTurn() bool {
	if journal.left.Load() < 0 {
		return false
	}
	left := journal.left.Add(-1)
	if left > 0 && awaitTurn() {
		return true
	}
	if left >= 0 {
		journal.left.Store(-1)
		mu.Lock()
		note("T")
		mu.Unlock()
	}
	return false
}

//go:norace
func awaitTurn() bool {
	quiet.Begin()
	defer quiet.End()
	select {
	case <-journal.turn:
		return true
	default:
	}
	select {
	case <-journal.turn:
		return true
	case <-time.After(turnLimit):
		return false
	}
}

//go:norace
func passTurn() {
	quiet.Begin()
	journal.turn <- struct{}{}
	quiet.End()
}
