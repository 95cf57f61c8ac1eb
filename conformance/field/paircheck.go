package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chanclock/conformance/internal/product"
	"chanclock/conformance/internal/testsuite"
)

const pairRow = "%-16s %-17s %-10s %-10s %v\n"

// releases returns the old and the fixed release.
func (p pair) releases() (old, fixed testsuite.Suite) {
	return testsuite.Suite{Name: p.name + "-old", Module: p.module + "@" + p.old, Args: p.args},
		testsuite.Suite{Name: p.name + "-fixed", Module: p.module + "@" + p.fixed, Args: p.args}
}

// atFault reports whether a frame is in a function at fault, or in one of its closures.
// Only the end of the file's name counts, so that inotify.go matches backend_inotify.go.
func (p pair) atFault(frame product.Frame) bool {
	return strings.HasSuffix(frame.File, p.file) && slices.ContainsFunc(p.functions, func(function string) bool {
		return regexp.MustCompile(`(^|\.)` + regexp.QuoteMeta(function) + `($|\.)`).MatchString(frame.Function)
	})
}

// namedBy returns the label of a finding, or of a hazard of the pair's kind, that has a function
// at fault. A goroutine that a test left unclosed says nothing about a lock or a channel.
func (p pair) namedBy(report product.Report) string {
	for _, finding := range report.Findings {
		relevant := finding.Cause != "unclosed" || p.kind == "left-running"
		if relevant && slices.ContainsFunc(finding.Frames(), p.atFault) {
			return "finding " + label(finding)
		}
	}
	for _, hazard := range report.Hazards {
		if hazard.Kind == p.kind && slices.ContainsFunc(hazard.Frames(), p.atFault) {
			return "hazard " + hazard.Kind
		}
	}
	return ""
}

// judge returns the notes and the faults for the reports of the two releases.
func (p pair) judge(old, fixed product.Report) (notes, faults []string) {
	switch named := p.namedBy(old) != ""; {
	case !named && p.knownMiss == "":
		faults = append(faults, fmt.Sprintf("MISSED: %s in %s: %s", p.kind, strings.Join(p.functions, " or "), p.source))
	case !named:
		notes = append(notes, "known miss: "+p.knownMiss)
	case p.knownMiss != "":
		notes = append(notes, "named, though it is marked as a known miss")
	}
	if by := p.namedBy(fixed); by != "" {
		faults = append(faults, fmt.Sprintf("STILL NAMED IN %s: %s", p.fixed, by))
	}
	return notes, faults
}

// run tests both releases, and prints the pair's row.
func (p pair) run(modules string, options []string) (named bool, faults int) {
	oldRelease, fixedRelease := p.releases()
	old := test(oldRelease, oldRelease.Prepare(modules), options, false)
	fixed := test(fixedRelease, fixedRelease.Prepare(modules), options, false)
	cell := func(o *outcome, otherwise string) string {
		switch {
		case !o.ran:
			return "not run"
		case p.namedBy(o.report) != "":
			return "named"
		}
		return otherwise
	}
	fmt.Printf(pairRow, p.name, p.kind, cell(old, "missed"), cell(fixed, "quiet"), p.namedBy(old.report))

	var notes []string
	all := slices.Concat(old.faults, fixed.faults)
	if old.ran && fixed.ran {
		notes, all = p.judge(old.report, fixed.report)
	}
	printIndented(p.old+": ", old.notes)
	printIndented(p.fixed+": ", fixed.notes)
	printIndented("", slices.Concat(notes, all))
	return p.namedBy(old.report) != "", len(all)
}

func runPairs(chosen []pair, modules string, options []string) (faults int) {
	fmt.Printf(pairRow, "pair", "kind", "old", "fixed", "named by")
	found := 0
	for _, p := range chosen {
		named, own := p.run(modules, options)
		if named {
			found++
		}
		faults += own
	}
	fmt.Printf("%d of %d old releases are named\n", found, len(chosen))
	return faults
}
