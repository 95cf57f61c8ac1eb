package main

import (
	"fmt"
	"slices"

	"chanclock/conformance/internal/product"
)

// labelledKinds are the hazards that claim that some concurrent use would fail.
var labelledKinds = []string{"lock-order", "nested-read-lock", "lock-kept", "unguarded-close", "unguarded-send"}

// A hazardLabel is a hazard that was checked against the module's source.
type hazardLabel struct {
	suite, kind string
	function    string // Any function of the hazard's locations or their stacks.
	real        bool   // Some concurrent use of the module's API would fail.
	verdict     string // Why it is real or false.
}

// A precision counts the hazards of the labelled kinds.
type precision struct{ real, all int }

// judge counts a suite's hazards, and describes each one that needs a label and has none.
func (p *precision) judge(name string, hazards []product.Finding, labels []hazardLabel) (faults []string) {
	for _, hazard := range hazards {
		if !slices.Contains(labelledKinds, hazard.Kind) {
			continue
		}
		p.all++
		i := slices.IndexFunc(labels, func(l hazardLabel) bool {
			return l.suite == name && expectation{kind: l.kind, mark: l.function}.matches(hazard)
		})
		if i < 0 {
			at := hazard.Locations[0]
			faults = append(faults, fmt.Sprintf("HAZARD NOT LISTED: %s in %s at %s:%d", hazard.Kind, at.Function, at.File, at.Line))
		} else if labels[i].real {
			p.real++
		}
	}
	return faults
}

func (p precision) String() string {
	if p.all == 0 {
		return "There is no hazard of the labelled kinds"
	}
	return fmt.Sprintf("%d of %d hazards of the labelled kinds are real (%d%%)", p.real, p.all, 100*p.real/p.all)
}
