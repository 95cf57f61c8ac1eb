//go:build chanclock_scheduler

package tracer

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"chanclock/tracer/internal/tracefile"
)

// following runs body in a child process under a plan. Its goroutine is named "u1.0",
// after the go statement at site 1 that each of these bodies begins with.
func following(t *testing.T, body func(), lines ...string) {
	underPlan(t, body, lines...).mustPass()
}

func underPlan(t *testing.T, body func(), lines ...string) run {
	plan := filepath.Join(t.TempDir(), "plan")
	if err := os.WriteFile(plan, []byte("patience 60000\nsettle 0\n"+strings.Join(lines, "\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	return inChild(t, body, "CHANCLOCK_PLAN="+plan)
}

func startAt(site Site, running *sync.WaitGroup, body func()) {
	started := Go(site)
	running.Go(func() {
		defer Start(started).End()
		body()
	})
}

func step(goroutine string, kind tracefile.Kind, site Site, selectCase int, blocks bool) string {
	return fmt.Sprint("step ", goroutine, " ", kind, " ", site, " 0 ", selectCase, " ", blocks)
}

// sendInTurn has three goroutines send their numbers, the last of them late.
func sendInTurn() (order string) {
	numbers := Make(make(chan int, 3), 9)
	var running sync.WaitGroup
	for i := range 3 {
		startAt(1, &running, func() {
			time.Sleep(time.Duration(i/2) * 50 * time.Millisecond)
			Sending(numbers).Send(i, 2)
		})
	}
	running.Wait()
	return fmt.Sprint(<-numbers, <-numbers, <-numbers)
}

func TestAChainOrdersItsSteps(t *testing.T) {
	following(t, func() { equal(t, "order", sendInTurn(), "2 0 1") }, "chain",
		step("u1.0/g1.2", tracefile.Send, 2, -2, false),
		step("u1.0/g1.0", tracefile.Send, 2, -2, false),
		step("u1.0/g1.1", tracefile.Send, 2, -2, false))
}

func TestAChainThatCannotBeFollowedLetsGo(t *testing.T) {
	following(t, func() { equal(t, "last", sendInTurn()[4:], "0") }, "chain",
		step("nobody", tracefile.Send, 2, -2, false),
		step("u1.0/g1.0", tracefile.Send, 2, -2, false))
}

func TestAPauseLastsUntilTheOthersAreStuck(t *testing.T) {
	following(t, func() {
		numbers := Make(make(chan int, 2), 9)
		var running sync.WaitGroup
		startAt(1, &running, func() { Sending(numbers).Send(1, 2) })
		startAt(1, &running, func() {
			time.Sleep(50 * time.Millisecond)
			Sending(numbers).Send(2, 3)
		})
		running.Wait()
		equal(t, "first", <-numbers, 2)
	}, fmt.Sprint("rule ", tracefile.Send, " 2 0 -2 60000 false"))
}

func TestASelectWaitsForThePreferredCaseIfItCanCome(t *testing.T) {
	prefer := func(site Site) string { return fmt.Sprint("rule ", tracefile.Select, " ", site, " 0 1 -1 false") }
	following(t, func() {
		ready, late := Make(make(chan int), 9), Make(make(chan int), 9)
		var running sync.WaitGroup
		startAt(1, &running, func() {
			time.Sleep(50 * time.Millisecond)
			Sending(late).Send(1, 2)
		})
		Close(ready, 9)
		first, second := Receiving(ready), Receiving(late)
		equal(t, "with a late sender", Select2(3, 0, &first, &second), 1)
		equal(t, "with none", Select2(6, 0, &first, &second), 0)
		running.Wait()
	}, prefer(3), prefer(6))
}

// takeTurns has three goroutines each send its number twice, and returns the order of the sends.
func takeTurns() (order string) {
	numbers := Make(make(chan int, 6), 9)
	var running sync.WaitGroup
	for i := range 3 {
		startAt(1, &running, func() {
			Sending(numbers).Send(i, 2)
			Sending(numbers).Send(i, 3)
		})
	}
	running.Wait()
	for range 6 {
		order += fmt.Sprint(<-numbers)
	}
	return order
}

func TestInTheNaturalOrderEachGoroutineRunsUntilItBlocks(t *testing.T) {
	following(t, func() { equal(t, "order", takeTurns(), "001122") })
}

func TestAHoldStopsOneGoroutineOnly(t *testing.T) {
	following(t, func() { equal(t, "order", takeTurns(), "011220") },
		fmt.Sprint("hold u1.0/g1.0 ", tracefile.Send, " 3 0 0 false"))
}

func TestASeedFixesTheOrder(t *testing.T) {
	orderOf := func(seed int) string {
		return underPlan(t, func() { fmt.Println(takeTurns()) }, fmt.Sprint("noise ", seed)).mustPass().output[:6]
	}
	orders := map[string]bool{}
	for seed := 1; seed <= 8; seed++ {
		order := orderOf(seed)
		equal(t, "the same seed again", orderOf(seed), order)
		orders[order] = true
	}
	equal(t, "the seeds give several orders", len(orders) > 3, true)
}

func TestARunInWhichNobodyCanMoveIsEndedAtOnce(t *testing.T) {
	r := underPlan(t, func() { Receive(Make(make(chan int), 9), 2) })
	equal(t, "exit code", r.code, 2)
	equal(t, "output", r.output, "chanclock: all goroutines are asleep\n")
}

func TestARunOverItsLimitIsEnded(t *testing.T) {
	r := underPlan(t, func() {
		for {
			Receive(Time(1).After(time.Hour), 2)
		}
	}, "limit 20")
	equal(t, "output", r.output, "chanclock: the run did not end in time\n")
}
