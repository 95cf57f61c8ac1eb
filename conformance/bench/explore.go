//go:build unix

package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"chanclock/conformance/internal/product"
)

const (
	cron          = "github.com/robfig/cron/v3"
	cronRuns      = 5000
	cronOverPlain = 2

	releasedCommit   = "60760a3"
	tinyRuns         = 1000
	tinyRounds       = 3
	tinyOverReleased = 3
)

var released = flag.String("released", "", "a `folder` in which commit "+releasedCommit+" is built already")

// tiny has no bug. It sleeps, so its exploration is never complete. The released commit has
// a few guesses for each line, so the operations are written out, to keep it from running dry.
var tiny = `package main

import ("sync"; "time")

func main() {
	var mu sync.Mutex
	results := make(chan int)
` + strings.Repeat(`	go func() {
		mu.Lock()
		mu.Unlock()
		results <- 1
	}()
`, 10) + `	time.Sleep(time.Millisecond)
` + strings.Repeat("\t<-results\n", 10) + "}\n"

func explore(b *builder) {
	if wanted("cron") {
		exploreCron(b)
	}
	if wanted("tiny program") {
		exploreTiny(b)
	}
}

func exploreCron(b *builder) {
	folder := sampleFolder("suites")
	test := func(args ...string) (int, time.Duration) {
		report, result := product.RunForReport(folder, filepath.Join(b.scratch, "cron.json"), "test", append(args, "-count=1", cron)...)
		return report.Exploration.Runs, result.Elapsed
	}
	const quick = "-run=^TestChainSkipIfStillRunning$" // It warms the build caches.
	product.Run(product.In(folder, "go", "test", "-count=1", quick, cron))
	test("--explore=5", quick)

	base := product.MustRun(product.In(folder, "go", "test", "-count=1", cron)).Elapsed
	_, first := test()
	runs, whole := test(fmt.Sprint("--explore=", cronRuns))

	t := newTable("Exploring cron's suite, in one round", "what", "runs", "time", "over go test", "target")
	defer t.Flush()
	row := func(name string, runs int, took time.Duration, target string) {
		t.row(name, runs, took.Round(100*time.Millisecond), fmt.Sprintf("%.2f", took.Seconds()/base.Seconds()), target)
	}
	row("go test", 1, base, "")
	row("chanclock test --explore", runs, whole, verdict("cron", fmt.Sprint(cronRuns, " runs, below ", cronOverPlain),
		runs >= cronRuns && whole < cronOverPlain*base))
	row("the same without its first run", runs-1, whole-first, "")
}

func exploreTiny(b *builder) {
	old, ours := buildReleased(b), product.Root()
	oldFolder, ourFolder := layOutTiny(b, "tiny-released"), layOutTiny(b, "tiny")
	exploreWith(old, oldFolder, 5) // These warm the build caches.
	exploreWith(ours, ourFolder, 5)
	var oldRates, ourRates []float64
	var r ratios
	for range min(*rounds, tinyRounds) {
		oldRate, ourRate := rerunsASecond(old, oldFolder), rerunsASecond(ours, ourFolder)
		oldRates, ourRates, r = append(oldRates, oldRate), append(ourRates, ourRate), append(r, ourRate/oldRate)
	}
	t := newTable(fmt.Sprintf("Re-runs a second of --explore, in %d rounds", len(r)), "program", "now", releasedCommit, "ratio", "target")
	defer t.Flush()
	t.row("tiny program", fmt.Sprintf("%.0f", product.Median(ourRates)), fmt.Sprintf("%.0f", product.Median(oldRates)), r,
		verdict("tiny program", fmt.Sprint("at least ", tinyOverReleased), r.median() >= tinyOverReleased))
}

// buildReleased returns a checkout in which the released commit is built.
func buildReleased(b *builder) string {
	if *released != "" {
		folder, err := filepath.Abs(*released)
		product.Check(err)
		return folder
	}
	folder, archive := filepath.Join(b.scratch, "released"), filepath.Join(b.scratch, "released.tar")
	product.Check(os.Mkdir(folder, 0o777))
	product.MustRun(product.In(product.Root(), "git", "archive", "--output", archive, releasedCommit))
	product.MustRun(product.In(folder, "tar", "-xf", archive))
	product.MustRun(product.In(folder, "make", "build"))
	return folder
}

func layOutTiny(b *builder, name string) string {
	folder := filepath.Join(b.scratch, name)
	product.Check(os.Mkdir(folder, 0o777))
	product.Check(os.WriteFile(filepath.Join(folder, "main.go"), []byte(tiny), 0o666))
	return folder
}

func exploreWith(checkout, folder string, runs int) (int, time.Duration) {
	report, result := product.RunLauncherForReport(product.Launcher(checkout), folder, filepath.Join(folder, "report.json"),
		"run", fmt.Sprint("--explore=", runs), "-trimpath", "main.go")
	return report.Exploration.Runs, result.Elapsed
}

// rerunsASecond takes off what a command with a single run costs. The released commit
// can stop early, so the runs are counted by the report.
func rerunsASecond(checkout, folder string) float64 {
	few, start := exploreWith(checkout, folder, 1)
	many, whole := exploreWith(checkout, folder, tinyRuns)
	if many < tinyRuns/10 || whole <= start {
		product.Check(fmt.Errorf("%s made %d runs in %s and %d in %s, which gives no rate", checkout, few, start, many, whole))
	}
	return float64(many-few) / (whole - start).Seconds()
}
