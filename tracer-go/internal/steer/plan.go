// Package steer has the scheduler, which runs one goroutine at a time and follows a plan. It only
// delays goroutines, lets time pass and picks among the ready cases of a select, so a steered run is
// one that the program could have had by itself. docs/steering.md describes the plan and the journal.
//
//	actor.go      the steps of an operation, on the goroutine that performs it
//	scheduler.go  the loop that opens one gate at a time
//	choice.go     which of the goroutines that may go on does so
//	hold.go       why a goroutine may not go on yet
//	chain.go      lists of operations that are to happen in order
//	time.go       when time passes, and when a run counts as hung
//	access.go     which operations conflict
//	journal.go    the record of what happened
//	turn.go       the exact order of a run that has no scheduler
package steer

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"chanclock/tracer/internal/idle"
)

// Both are set once, before any goroutine starts.
var (
	// On says that this process keeps a journal.
	On bool
	// Scheduled says that the scheduler runs it too.
	Scheduled bool
)

// AnyCase leaves the choice of a select to the scheduler.
const AnyCase = -2

// point names the nth operation of one kind at one site, within a goroutine.
type point struct {
	kind, site, nth uint32
}

type operationKey struct {
	goroutine name // 0 in a rule for every goroutine.
	point
}

// pauseKey names the moment before or after an operation.
type pauseKey struct {
	operationKey
	after bool
}

// decision is one step of an exact order.
type decision struct {
	goroutine  name
	selectCase int
}

var plan = struct {
	patience time.Duration // How long a chain or a select case is waited for.
	settle   time.Duration // How long the exit waits for sleepers. If negative, there is no scheduler.
	limit    time.Duration // After how long the run counts as hung; 0 for never.
	quiet    time.Duration // How long, in real time, a virtual clock waits for input alone.
	seed     uint64        // Of random priorities; 0 for none.
	delay    time.Duration // How much time may pass at random while goroutines could run.

	chains     []*chain
	operations map[operationKey]*operation
	pauses     map[pauseKey]time.Duration
	cases      map[point]int
	order      []decision
	asleep     map[name]bool // The sleep set before the last decision of order.
}{
	settle:     -1,
	operations: map[operationKey]*operation{},
	pauses:     map[pauseKey]time.Duration{},
	cases:      map[point]int{},
	asleep:     map[name]bool{},
}

// Start reads the plan, and begins the journal of this run. The scheduler calls end, which must not
// return, when the run has hung.
func Start(planFile, journalFile string, end func(allAsleep bool)) error {
	text, err := os.ReadFile(planFile)
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(text)) {
		if err := parse(strings.TrimSpace(line)); err != nil {
			return fmt.Errorf("%s: %q: %w", planFile, line, err)
		}
	}
	if plan.settle >= 0 && !idle.Available {
		return errors.New("it was built without the scheduler; use `chanclock run` or `chanclock test`")
	}
	if err := openJournal(journalFile); err != nil {
		return err
	}
	if On, Scheduled = true, plan.settle >= 0; Scheduled {
		startScheduler(end)
	} else {
		startTurns()
	}
	return nil
}

func parse(line string) (err error) {
	var (
		at         point
		path       string
		selectCase int
		millis     time.Duration
		flag       bool
	)
	word, rest, _ := strings.Cut(line, " ")
	if length := durationNamed(word); length != nil {
		_, err = fmt.Sscan(rest, &millis)
		*length = millis * time.Millisecond
		return err
	}
	switch word {
	case "clock": // The launcher has chosen the binary by it.
	case "noise":
		_, err = fmt.Sscan(rest, &plan.seed)
	case "rule":
		_, err = fmt.Sscan(rest, &at.kind, &at.site, &at.nth, &selectCase, &millis, &flag)
		if selectCase != AnyCase {
			plan.cases[at] = selectCase
		}
		if millis >= 0 {
			plan.pauses[pauseKey{operationKey{0, at}, flag}] = millis * time.Millisecond
		}
	case "hold":
		_, err = fmt.Sscan(rest, &path, &at.kind, &at.site, &at.nth, &millis, &flag)
		plan.pauses[pauseKey{operationKey{emptyPath.then(path), at}, flag}] = millis * time.Millisecond
	case "chain":
		plan.chains = append(plan.chains, &chain{index: len(plan.chains)})
	case "step":
		_, err = fmt.Sscan(rest, &path, &at.kind, &at.site, &at.nth, &selectCase, &flag)
		if len(plan.chains) == 0 {
			return errors.New("a step outside a chain")
		}
		plan.chains[len(plan.chains)-1].add(operationKey{emptyPath.then(path), at}, selectCase, flag)
	case "decide":
		var next decision
		_, err = fmt.Sscan(rest, &next.goroutine, &next.selectCase)
		plan.order = append(plan.order, next)
	case "asleep":
		var goroutine name
		_, err = fmt.Sscan(rest, &goroutine)
		plan.asleep[goroutine] = true
	default:
		err = errors.New("not part of a plan")
	}
	return err
}

func durationNamed(word string) *time.Duration {
	switch word {
	case "patience":
		return &plan.patience
	case "settle":
		return &plan.settle
	case "limit":
		return &plan.limit
	case "quiet":
		return &plan.quiet
	case "delay":
		return &plan.delay
	}
	return nil
}
