package main

import (
	"cmp"
	"fmt"
	"slices"

	"chanclock/conformance/internal/product"
)

// clocks counts the explored tests by the clock that they ran on.
type clocks map[string]int

var bestClockFirst = []string{"virtual", "real", "none"}

// add counts a report's tests, and returns the counts of that report alone.
// A test that is in several groups counts once, with the worst of their clocks.
func (all clocks) add(report product.Report) clocks {
	worst := map[[2]string]string{}
	for _, group := range report.Exploration.Tests {
		tests := group.Tests
		if len(tests) == 0 { // The whole binary.
			tests = []string{""}
		}
		for _, test := range tests {
			key := [2]string{group.Package, test}
			if slices.Index(bestClockFirst, group.Clock) > slices.Index(bestClockFirst, worst[key]) {
				worst[key] = group.Clock
			}
		}
	}
	own := clocks{}
	for _, clock := range worst {
		own[clock]++
		all[clock]++
	}
	return own
}

func (c clocks) String() string {
	tests := c["virtual"] + c["real"] + c["none"]
	if tests == 0 {
		return "no test was explored"
	}
	return fmt.Sprintf("%d tests were explored: %d on the virtual clock (%.1f%%), %d on the real one, %d on none",
		tests, c["virtual"], 100*float64(c["virtual"])/float64(tests), c["real"], c["none"])
}

// addedByExploring describes the findings that a re-run proved, and the timing hazards.
func addedByExploring(report product.Report) (lines []string) {
	for _, entry := range slices.Concat(report.Findings, report.Hazards) {
		if entry.Run > 1 || entry.Kind == "timing" {
			place := "no position"
			if len(entry.Locations) > 0 {
				place = fmt.Sprint(entry.Locations[0].File, ":", entry.Locations[0].Line)
			}
			lines = append(lines, fmt.Sprintf("added: %s (%s) %s at %s: %s",
				label(entry), cmp.Or(entry.Certainty, "hazard"), entry.Test, place, entry.Message))
		}
	}
	return lines
}
