// Field runs the test suites of real modules under chanclock, and prints a row for each.
// It fails if the findings and hazards are not the expected ones. It then runs pairs of
// releases, and fails unless a known bug is named before its fix and not after it.
// With -explore, it also says on which clock the tests were explored, and what that added.
//
//	field [FLAGS] [SUITE|PAIR|suites|pairs...] [-- FLAGS FOR CHANCLOCK TEST]
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"chanclock/conformance/internal/product"
	"chanclock/conformance/internal/testsuite"
)

var (
	chanclock = flag.String("chanclock", product.Launcher(product.Root()), "the `launcher` to run")
	keep      = flag.String("keep", "", "keep the prepared modules in this `folder`, and use those that are there")
	output    = flag.String("output", filepath.Join(product.Root(), "conformance", "target", "field"), "the `folder` for the reports")
	allow     = flag.String("allow", "unclosed", "the `word` for chanclock's --allow; empty for none")
	timeout   = flag.String("timeout", "2m", "go test's -timeout for each package")
	explore   = flag.Bool("explore", false, "run with chanclock's --explore; without names, run the suites and no pair")
	budget    = flag.String("budget", "1m", "with -explore, chanclock's --budget for each suite")
	leaks     = flag.Bool("leaks", false, "also check that each goroutine that Go's leak profile proves stuck is in a finding")
	goleak    = flag.Bool("goleak", false, "also check that each goroutine that goleak would list is in a finding or a hazard")
)

// test runs a prepared suite, and leaves its reports and its tests' output in a folder of its name.
func test(s testsuite.Suite, dir string, options []string, hooked bool) *outcome {
	folder := filepath.Join(*output, s.Name)
	product.Check(os.RemoveAll(folder))
	product.Check(os.MkdirAll(folder, 0o777))
	var hooks []hook
	if hooked {
		hooks = addHooks(s, dir, folder)
	}

	report := filepath.Join(folder, "report.json")
	command := product.In(dir, *chanclock, slices.Concat(
		[]string{"test", "--output", report, "--output", filepath.Join(folder, "report.txt")},
		[]string{"-json", "-timeout=" + *timeout, "-run=^Test|^" + hookName}, options, strings.Fields(s.Args))...)
	o := &outcome{run: product.Run(command)}
	for _, h := range hooks {
		product.Check(os.Remove(h.source))
	}
	log := fmt.Sprintf("in %s: %s\n\n%s%s", dir, command, product.TestLog(o.run.Stdout), o.run.Stderr)
	product.Check(os.WriteFile(filepath.Join(folder, "tests.txt"), []byte(log), 0o666))

	o.results = product.TestResults(o.run.Stdout)
	text, err := os.ReadFile(report)
	if err == nil {
		o.report, err = product.ParseReport(text)
	}
	if err == nil {
		o.undoFailuresByFindings()
	}
	o.noteFailures()
	if err != nil || o.run.State.ExitCode() > 1 || len(o.tests("pass")) == 0 {
		o.faults = append(o.faults, "DID NOT RUN: see "+filepath.Join(folder, "tests.txt"))
		return o
	}
	o.ran = true
	if hooked && *leaks {
		o.checkLeaks(hooks, product.GoRoot())
	}
	if hooked && *goleak {
		trial := *o
		if trial.checkGoleak(hooks, product.GoRoot()); len(trial.faults) > len(o.faults) {
			// The tests settle again after the hook's own wait, so a sleeper that the hook lists can
			// end before the exit. A run without the hook exits when the hook would have looked.
			unhooked := test(testsuite.Suite{Name: s.Name + "-unhooked", Module: s.Module, Args: s.Args}, dir, options, false)
			o.report.Hazards = append(o.report.Hazards, unhooked.report.Hazards...)
			o.notes = append(o.notes, "its hazards include those of a second run, without the hook")
		}
		o.checkGoleak(hooks, product.GoRoot())
	}
	return o
}

func runSuites(chosen []testsuite.Suite, modules string, options []string) (faults int) {
	printHeading()
	var hazards precision
	explored := clocks{}
	for _, s := range chosen {
		o := test(s, s.Prepare(modules), options, *leaks || *goleak)
		if o.ran {
			o.faults = slices.Concat(judge(s.Name, o.report.Findings, expected),
				hazards.judge(s.Name, o.report.Hazards, hazardLabels), o.faults)
		}
		if o.ran && *explore {
			o.notes = append(o.notes, explored.add(o.report).String())
			o.notes = append(o.notes, addedByExploring(o.report)...)
		}
		o.print(s.Name)
		faults += len(o.faults)
	}
	fmt.Println(hazards)
	if *explore {
		fmt.Println("In all,", explored)
	}
	return faults
}

// A selection is what one name on the command line stands for.
type selection struct {
	name   string
	suites []testsuite.Suite
	pairs  []pair
}

// choose returns the named suites and pairs, or all of them if no name is given.
func choose(names []string) (chosen selection) {
	all := []selection{{"suites", testsuite.All, nil}, {"pairs", nil, pairs}}
	if len(names) == 0 && *explore {
		names = []string{"suites"}
	} else if len(names) == 0 {
		names = []string{"suites", "pairs"}
	}
	for _, s := range testsuite.All {
		all = append(all, selection{s.Name, []testsuite.Suite{s}, nil})
	}
	for _, p := range pairs {
		all = append(all, selection{p.name, nil, []pair{p}})
	}
	for _, named := range product.Choose(all, names, "suite or pair", func(s selection) string { return s.name }) {
		chosen.suites = append(chosen.suites, named.suites...)
		chosen.pairs = append(chosen.pairs, named.pairs...)
	}
	return chosen
}

func run(chosen selection, options []string) (faults int) {
	modules, err := filepath.Abs(*keep)
	if *keep == "" {
		modules, err = os.MkdirTemp("", "chanclock-field")
		defer os.RemoveAll(modules)
	}
	product.Check(err)
	product.Check(os.MkdirAll(modules, 0o777))

	if len(chosen.suites) > 0 {
		faults += runSuites(chosen.suites, modules, options)
	}
	if len(chosen.pairs) > 0 {
		faults += runPairs(chosen.pairs, modules, options)
	}
	fmt.Printf("Each run's report.json, report.txt and tests.txt are in %s\n", filepath.Join(*output, "NAME"))
	return faults
}

func main() {
	args, options := os.Args[1:], []string{}
	if i := slices.Index(args, "--"); i >= 0 {
		args, options = args[:i], args[i+1:]
	}
	product.Check(flag.CommandLine.Parse(args))
	if *allow != "" {
		options = append(options, "--allow="+*allow)
	}
	if *explore {
		options = append(options, "--explore", "--budget="+*budget)
	}
	for _, path := range []*string{chanclock, output} { // The commands run in the modules' folders.
		absolute, err := filepath.Abs(*path)
		product.Check(err)
		*path = absolute
	}
	product.Check(os.Setenv("GOWORK", "off"))
	if *leaks {
		product.Check(os.Setenv("GOEXPERIMENT", "goroutineleakprofile"))
	}
	if faults := run(choose(flag.Args()), options); faults > 0 {
		fmt.Println(faults, "faults")
		os.Exit(1)
	}
}
