package main

import (
	"regexp"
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

var leakedGoroutine = regexp.MustCompile(`(?m)^goroutine \d+ \[(.*) \(leaked\).*\]:\n(?:.+\n)*?main\.(.+)\n.+\ncreated by `)

// shownByProfile reports whether Go's leak profile lists a documented goroutine.
func (k kernel) shownByProfile(profile string) bool {
	return slices.ContainsFunc(leakedGoroutine.FindAllStringSubmatch(profile, -1), func(leak []string) bool {
		return k.documents(leak[2] + " [" + leak[1] + "]")
	})
}

// namedIn returns the surest finding in which a documented goroutine is stuck as documented.
func (k kernel) namedIn(report product.Report, code sources) (product.Finding, bool) {
	for _, finding := range report.Findings {
		if finding.Certainty == "unconfirmed" || (finding.Kind != "leak" && finding.Kind != "deadlock") {
			continue
		}
		for _, at := range finding.Locations {
			for _, entry := range code.entries(at.Goroutine.StartedAt.File, at.Goroutine.StartedAt.Line) {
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
