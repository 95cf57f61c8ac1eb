package main

import (
	"slices"
	"testing"

	"chanclock/conformance/internal/product"
)

const exploredReport = `{
	"exploration": {"runs": 9, "tests": [
		{"package": "p", "tests": ["TestA", "TestB"], "clock": "real"},
		{"package": "p", "tests": ["TestA"], "clock": "virtual"},
		{"package": "q", "tests": ["TestA"], "clock": "virtual"},
		{"package": "r", "tests": [], "clock": "none"}]},
	"findings": [
		{"kind": "leak", "certainty": "happened", "run": 1},
		{"kind": "failure", "certainty": "confirmed", "run": 4, "test": "TestA", "message": "lost",
			"locations": [{"file": "a.go", "line": 3}]}],
	"hazards": [{"kind": "left-running"}, {"kind": "timing", "test": "TestB", "message": "late"}]}`

func TestWhatExplorationCoveredAndAdded(t *testing.T) {
	report, err := product.ParseReport([]byte(exploredReport))
	if err != nil {
		t.Fatal(err)
	}
	all := clocks{"virtual": 4}
	if got := all.add(report).String(); got != "4 tests were explored: 1 on the virtual clock (25.0%), 2 on the real one, 1 on none" {
		t.Error(got)
	}
	if all["virtual"] != 5 {
		t.Error(all)
	}
	want := []string{"added: failure (confirmed) TestA at a.go:3: lost", "added: timing (hazard) TestB at no position: late"}
	if got := addedByExploring(report); !slices.Equal(got, want) {
		t.Error(got)
	}
}
