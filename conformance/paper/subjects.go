package main

import (
	"fmt"
	"strings"

	"chanclock/conformance/internal/product"
)

// A subject is one of the paper's six programs, as a sample.
type subject struct {
	name string
	args []string
	// published is the paper's row: events, analysis time, overhead, AC, MP, ASC, SC, DR.
	published string
	// conclusions returns what the paper concludes and the report does not bear out.
	conclusions func(product.Report) []string
}

// The paper gives its overhead in words: 2 to 41%, lowest for the first two.
var subjects = []subject{
	{"pgzip", nil, "468 37ms low 1386 0 55 0 no", blocksInOrder},
	{"htcat", nil, "4263 186ms low 2034 86 21 0 no", noFindings},
	{"fft", []string{"-repeat=270"}, "99087 516.8s ~40% 8458 2558 0 0 no", aboutPapersSize},
	{"lockedmap", nil, "19363 9.7s ~40% 1443130 13039 0 0 no", heavyContention},
	{"newsreader", nil, "28 3ms - 10 4 0 0 yes", deadlocks(2, 2)},
	{"cyclic", nil, "10 4ms - 0 2 0 0 yes", deadlocks(0, 2)},
}

const libraries = "github.com/klauspost/pgzip,github.com/htcat/htcat,github.com/mjibson/go-dsp"

func noFindings(report product.Report) (faults []string) {
	for _, finding := range report.Findings {
		faults = append(faults, "false finding: "+finding.String())
	}
	if report.Summary.SC != 0 {
		faults = append(faults, "SC is not 0")
	}
	return faults
}

// The writer takes each block's channel from one queue, and then the block from that channel.
func blocksInOrder(report product.Report) []string {
	faults := noFindings(report)
	for _, insight := range report.Insights {
		for _, at := range insight.Locations {
			collects := strings.Contains(at.Source, "<-listen") || strings.Contains(at.Source, "<-r.result")
			if collects && insight.Kind == "alternative-communication" {
				faults = append(faults, "a collecting receive has another sender: "+insight.String())
			}
		}
	}
	return faults
}

func aboutPapersSize(report product.Report) []string {
	faults := noFindings(report)
	if events := report.Summary.Events; events < 90_000 || events > 120_000 {
		faults = append(faults, fmt.Sprint(events, " events are not about 100,000"))
	}
	return faults
}

func heavyContention(report product.Report) []string {
	faults := noFindings(report)
	// Readers do not contend with each other, so the sample's writes are the measure.
	const writes = 900
	if report.Summary.MP < 2*writes {
		faults = append(faults, fmt.Sprint("only ", report.Summary.MP, " contending pairs for ", writes, " writes"))
	}
	return faults
}

func deadlocks(ac, mp int64) func(product.Report) []string {
	return func(report product.Report) []string {
		if got := report.Summary; !got.DR || got.AC != ac || got.MP != mp {
			return []string{fmt.Sprintf("want AC %d, MP %d and DR, got %+v", ac, mp, got)}
		}
		return nil
	}
}
