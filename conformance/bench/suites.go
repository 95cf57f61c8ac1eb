//go:build unix

package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"chanclock/conformance/internal/product"
	"chanclock/conformance/internal/testsuite"
)

const (
	suiteRounds     = 3
	shortestSuite   = time.Second // Below this, the commands' own start is all that shows.
	medianOverPlain = 1.5
	extraMiB        = 512

	smallSuite     = "run"
	smallOverPlain = 2

	editedSuite = "raft"
	editedFile  = "raft_test.go"
)

var keep = flag.String("keep", "", "keep the modules of the suites in this `folder`, and use those that are there")

// suites times the whole command, from its start to its report, with warm build caches.
func suites(b *builder) {
	modules := b.scratch
	if *keep != "" {
		var err error
		modules, err = filepath.Abs(*keep)
		product.Check(err)
		product.Check(os.MkdirAll(modules, 0o777))
	}
	t := newTable(fmt.Sprintf("Test suites, from command to report: time over go test, in %d rounds", min(*rounds, suiteRounds)),
		"suite", "go test", "-race", "chanclock", "events", "peak MiB of the three", "targets")
	defer t.Flush()
	var medians, raceMedians []float64
	for _, s := range testsuite.All {
		if !wanted(s.Name) {
			continue
		}
		dir, reportFile := s.Prepare(modules), filepath.Join(b.scratch, "suite.json")
		runs, events := timeSuite(s, dir, reportFile, func() {})
		if strings.HasPrefix(runs[race][0].Stdout, "?") && !strings.Contains(runs[race][0].Stdout, "\nok") {
			continue // A build constraint leaves it without tests under -race.
		}
		ours, races := runs[traced].over(runs[plain]), runs[race].over(runs[plain])
		targets := []string{verdict(s.Name, fmt.Sprint(extraMiB, " MiB more"), runs[traced].peakMiB() <= runs[plain].peakMiB()+extraMiB)}
		if runs[plain].time() > shortestSuite {
			medians, raceMedians = append(medians, ours.median()), append(raceMedians, races.median())
			targets = append(targets, verdict(s.Name, "below -race", ours.median() < races.median()))
		}
		if s.Name == smallSuite {
			targets = append(targets, verdict(s.Name, fmt.Sprint(smallOverPlain), ours.median() <= smallOverPlain))
		}
		t.row(s.Name, runs[plain].time(), races, ours, events,
			fmt.Sprintf("%.0f, %.0f, %.0f", runs[plain].peakMiB(), runs[race].peakMiB(), runs[traced].peakMiB()),
			strings.Join(targets, "; "))
		if s.Name == editedSuite {
			runs := timeAfterEdits(s, dir, reportFile)
			t.row(s.Name+", after an edit", runs[plain].time(), runs[race].over(runs[plain]), runs[traced].over(runs[plain]), "", "", "")
		}
	}
	if len(medians) > 0 {
		t.row(fmt.Sprint("median above ", shortestSuite), "", ratios(raceMedians), ratios(medians), "", "",
			verdict("the suites' median", fmt.Sprint(medianOverPlain), product.Median(medians) <= medianOverPlain))
	}
}

// timeAfterEdits changes a test file before each run, so that every command compiles and links.
func timeAfterEdits(s testsuite.Suite, dir, reportFile string) map[string]series {
	file := filepath.Join(dir, editedFile)
	original, err := os.ReadFile(file)
	product.Check(err)
	write := func(added string) { product.Check(os.WriteFile(file, []byte(string(original)+added), 0o666)) }
	defer write("")
	runs, _ := timeSuite(s, dir, reportFile, func() { write(fmt.Sprintf("\nvar edited = %d\n", rand.Int32())) })
	return runs
}

// timeSuite lets a test fail, since some are flaky, but not a build or chanclock itself.
func timeSuite(s testsuite.Suite, dir, reportFile string, beforeEach func()) (runs map[string]series, events int64) {
	args := slices.Concat([]string{"-count=1", "-timeout=2m", "-run=^Test"}, strings.Fields(s.Args))
	command := func(variant string, more ...string) *exec.Cmd {
		words := map[string][]string{
			plain:  {"go", "test"},
			race:   {"go", "test", "-race"},
			traced: {product.Launcher(product.Root()), "test", "--output", reportFile},
		}[variant]
		return product.WithEnv(product.In(dir, words[0], slices.Concat(words[1:], args, more)...), "GOWORK=off")
	}
	variants := []string{plain, race, traced}
	for _, variant := range variants {
		product.MustRun(command(variant, "-run=^$")) // It warms the build cache.
	}
	runs = map[string]series{}
	for range min(*rounds, suiteRounds) {
		rand.Shuffle(len(variants), func(i, j int) { variants[i], variants[j] = variants[j], variants[i] })
		for _, variant := range variants {
			beforeEach()
			run := product.Run(command(variant))
			if code := run.State.ExitCode(); code != 0 && code != 1 {
				product.Check(fmt.Errorf("%s, %s: %s\n%s", s.Name, variant, run.State, run.Stderr))
			}
			runs[variant] = append(runs[variant], run)
		}
	}
	text, err := os.ReadFile(reportFile)
	product.Check(err)
	report, err := product.ParseReport(text)
	product.Check(err)
	return runs, report.Summary.Events
}
