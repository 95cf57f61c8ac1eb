//go:build unix

package main

import (
	"fmt"
	"os/exec"

	"chanclock/conformance/internal/product"
)

const (
	analysisOverRun = 3
	tenfoldTime     = 12
	tenfoldMemory   = 10
	bytesAnEvent    = 12
)

var traces = []struct {
	name, workload string
	n              int
	heap           string
	long           bool // Few goroutines, so the size of an event shows.
}{
	{"pipeline", "pipeline", 2_500_000, "1g", true},
	{"worker pool", "pool", 2_500_000, "1g", true},
	{"one hot lock", "hotlock", 3_340_000, "1g", true},
	{"100,000 goroutines alive", "alive", 100_000, "2g", false},
	{"1 million short goroutines", "short", 1_000_000, "2g", false},
}

func runWorkload(b *builder, variant, workload string, n int) series {
	return series{product.MustRun(b.command(variant, "workloads", fmt.Sprint("-n=", n), workload))}
}

// analyzeCommand analyses the trace of the last run.
func analyzeCommand(b *builder, javaOptions string) *exec.Cmd {
	return product.WithEnv(product.Command(".", "analyze", "--format=json", b.traceFile()), "CHANCLOCK_JAVA_OPTS="+javaOptions)
}

// runAndAnalyze fails if the analysis does not fit the heap, or finds a bug.
func runAndAnalyze(b *builder, workload string, n int, heap string) (runs, analyses series, events int64) {
	for range *rounds {
		runs = append(runs, runWorkload(b, traced, workload, n)...)
		result := product.MustRun(analyzeCommand(b, "-Xmx"+heap))
		report, err := product.ParseReport([]byte(result.Stdout))
		product.Check(err)
		analyses, events = append(analyses, result), report.Summary.Events
	}
	return runs, analyses, events
}

func analysis(b *builder) {
	t := newTable("Analysis, with the JVM's start; growth is over a trace of a tenth the size",
		"trace", "events", "bytes an event", "heap", "run", "analysis", "over the run", "peak MiB", "growth: time, memory", "targets")
	defer t.Flush()
	for _, trace := range traces {
		if !wanted(trace.name) {
			continue
		}
		_, small, _ := runAndAnalyze(b, trace.workload, trace.n/10, trace.heap)
		runs, large, events := runAndAnalyze(b, trace.workload, trace.n, trace.heap)
		size := b.traceBytes() / float64(events)
		slower, larger := large.over(small).median(), large.peakMiB()/small.peakMiB()
		targets := verdict(trace.name, fmt.Sprint(analysisOverRun, " runs"), large.over(runs).median() <= analysisOverRun) +
			"; " + verdict(trace.name, "growth", slower <= tenfoldTime && larger <= tenfoldMemory)
		if trace.long {
			targets += "; " + verdict(trace.name, fmt.Sprint(bytesAnEvent, " bytes"), size <= bytesAnEvent)
		}
		t.row(trace.name, events, fmt.Sprintf("%.1f", size), trace.heap, runs.time(), large.time(), large.over(runs),
			fmt.Sprintf("%.0f", large.peakMiB()), fmt.Sprintf("%.1f, %.1f", slower, larger), targets)
	}
}
