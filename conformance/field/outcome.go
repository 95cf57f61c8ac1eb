package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"chanclock/conformance/internal/product"
)

const row = "%-11s %6v %6v %4v %7v  %-32v  %v\n"

// An outcome is what one run of a suite gave. Faults fail the harness, and notes do not.
type outcome struct {
	run           product.Result
	results       map[string]string // As product.TestResults returns them.
	report        product.Report
	ran           bool // Some test passed, and chanclock wrote its report.
	notes, faults []string
}

// tests returns the tests and subtests that ended with the action.
func (o *outcome) tests(action string) (names []string) {
	for _, key := range slices.Sorted(maps.Keys(o.results)) {
		if _, test, _ := strings.Cut(key, " "); o.results[key] == action && test != "" && test != hookName {
			names = append(names, test)
		}
	}
	return names
}

// undoFailuresByFindings counts a test as passed if only a finding fails it in the -json stream.
func (o *outcome) undoFailuresByFindings() {
	failed := map[string]bool{}
	for _, test := range o.report.Status.FailedTests {
		failed[test.Package+" "], failed[test.Package+" "+test.Test] = true, true
	}
	for key, action := range o.results {
		pkg, test, _ := strings.Cut(key, " ")
		topLevel, _, _ := strings.Cut(test, "/")
		if action == "fail" && !failed[pkg+" "+topLevel] {
			o.results[key] = "pass"
		}
	}
}

// noteFailures only notes failed tests, because some depend on timing and some show real bugs.
func (o *outcome) noteFailures() {
	for _, key := range slices.Sorted(maps.Keys(o.results)) {
		if o.results[key] == "fail" {
			o.notes = append(o.notes, "failed: "+key)
		}
	}
}

func printHeading() {
	fmt.Printf(row, "suite", "passed", "failed", "exit", "seconds", "findings", "hazards")
}

func (o *outcome) print(name string) {
	kind := func(hazard product.Finding) string { return hazard.Kind }
	fmt.Printf(row, name, len(o.tests("pass")), len(o.tests("fail")), o.run.State.ExitCode(),
		fmt.Sprintf("%.0f", o.run.Elapsed.Seconds()), countBy(o.report.Findings, label), countBy(o.report.Hazards, kind))
	printIndented("", slices.Concat(o.notes, o.faults))
}

// countBy says how many entries have each key.
func countBy(entries []product.Finding, key func(product.Finding) string) string {
	counts := map[string]int{}
	for _, entry := range entries {
		counts[key(entry)]++
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprint(counts[name], " ", name))
	}
	return cmp.Or(strings.Join(parts, ", "), "-")
}

func printIndented(prefix string, lines []string) {
	for _, line := range lines {
		fmt.Println("    " + prefix + line)
	}
}
