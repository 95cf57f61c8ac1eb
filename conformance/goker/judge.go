package main

import (
	"slices"

	"chanclock/conformance/internal/product"
)

// The runtime's wait reasons for the role of a blocked operation. A select with
// one case waits as that case alone would.
var waitReasons = map[string][]string{
	"send":         {"chan send"},
	"send case":    {"chan send"},
	"receive":      {"chan receive"},
	"receive case": {"chan receive"},
	"select":       {"select"},
	"lock":         {"sync.Mutex.Lock", "sync.RWMutex.Lock"},
	"read lock":    {"sync.RWMutex.RLock"},
	"once":         {"sync.Mutex.Lock"},
	"wait":         {"sync.WaitGroup.Wait", "sync.Cond.Wait"},
}

// shownByProfile reports whether Go's leak profile lists a documented goroutine.
func (k kernel) shownByProfile(profile string) bool {
	return slices.ContainsFunc(product.ParseLeaks(profile), func(leak product.Leak) bool {
		return len(leak.Stack) > 0 && k.documents(leak.Stack[len(leak.Stack)-1].Function+"(...) ["+leak.Reason+"]")
	})
}

// namedIn returns the surest finding in which a documented goroutine is stuck as documented.
func (k kernel) namedIn(report product.Report, code sources) (product.Finding, bool) {
	for _, finding := range report.Findings {
		if finding.Certainty == "unconfirmed" || (finding.Kind != "leak" && finding.Kind != "deadlock") {
			continue
		}
		for _, at := range finding.Locations {
			names := code.entries(at.Goroutine.StartedAt.File, at.Goroutine.StartedAt.Line)
			for _, frame := range at.Stack {
				names = append(names, code.enclosing(frame.File, frame.Line))
			}
			for _, entry := range names {
				for _, reason := range waitReasons[at.Role] {
					if k.documents(entry + "(...) [" + reason + "]") {
						return finding, true
					}
				}
			}
		}
	}
	return product.Finding{}, false
}

// failuresIn lists the failure findings and timing hazards. Every kernel's bug is a stuck goroutine,
// so they never name it, but they can explain a miss: a run that fails may end before it is stuck.
func failuresIn(report product.Report) (text string) {
	for _, entry := range slices.Concat(report.Findings, report.Hazards) {
		if entry.Kind == "failure" || entry.Kind == "timing" {
			text += "; " + entry.Kind + ": " + entry.Message
		}
	}
	return text
}
