//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"chanclock/conformance/internal/product"
	"chanclock/conformance/internal/testsuite"
)

const (
	polls          = 50_000_000
	serverRequests = 9_100_000 // They make 100 million events in either server.
	instrumentMiB  = 1024
)

// largeModule has over 400,000 lines. It is only compiled: none of its tests is run.
var largeModule = testsuite.Suite{Name: "nats", Module: "github.com/nats-io/nats-server/v2@v2.15.3", Args: "./..."}

// scale measures the largest inputs, one round each.
func scale(b *builder) {
	t := newTable("Large inputs, one round each", "work", "result", "targets")
	defer t.Flush()
	for _, row := range []struct {
		name    string
		measure func(b *builder, name string) (result, targets string)
	}{
		{"polling loop", pollingLoop},
		{"server", longTrace("server")},
		{"server, a goroutine for each request", longTrace("handlers")},
		{"large module", instrumentLargeModule},
	} {
		if wanted(row.name) {
			result, targets := row.measure(b, row.name)
			t.row(row.name, result, targets)
		}
	}
}

func pollingLoop(b *builder, name string) (result, targets string) {
	runWorkload(b, traced, "poll", polls/10)
	small := b.traceBytes()
	ours := runWorkload(b, traced, "poll", polls)
	large := b.traceBytes()
	base := runWorkload(b, plain, "poll", polls)
	return fmt.Sprintf("%.0f bytes for %d polls, %.0f for a tenth; %.1f times the plain run, -race %.1f",
			large, polls, small, ours.over(base).median(), runWorkload(b, race, "poll", polls).over(base).median()),
		verdict(name, "no growth", large <= small)
}

func longTrace(workload string) func(b *builder, name string) (result, targets string) {
	return func(b *builder, name string) (string, string) { return analyzeServer(b, name, workload) }
}

func analyzeServer(b *builder, name, workload string) (result, targets string) {
	analyze := func(options string) product.Result { return product.Run(analyzeCommand(b, options)) }
	runWorkload(b, traced, workload, serverRequests/10)
	small := series{analyze("")}
	runWorkload(b, traced, workload, serverRequests)
	large := series{analyze("-Xmx1g")}
	fits := large[0].State.Success()
	if !fits {
		large = series{analyze("")}
	}
	report, err := product.ParseReport([]byte(large[0].Stdout))
	product.Check(err)
	growth := large.over(small).median()
	return fmt.Sprintf("%d events analysed in %s and %.0f MiB, with the mapped files; %.1f times the time of a tenth",
			report.Summary.Events, large.time(), large.peakMiB(), growth),
		verdict(name, "1 GiB heap", fits) + "; " + verdict(name, "growth", growth <= tenfoldTime)
}

// instrumentLargeModule builds with an empty Go cache, and then instruments with empty caches of our own.
func instrumentLargeModule(b *builder, name string) (result, targets string) {
	folder := largeModule.Prepare(b.scratch)
	run := func(command *exec.Cmd) series {
		return series{product.MustRun(withCaches(command, filepath.Join(b.scratch, "large-caches")))}
	}
	cold := run(product.In(folder, "go", "build", "./..."))
	first := run(product.Command(folder, "instrument"))
	ratio := first.over(cold).median()
	return fmt.Sprintf("%d lines: %s and %.0f MiB; %.2f times a cold go build, which takes %.0f MiB",
			countLines(folder), first.time(), first.peakMiB(), ratio, cold.peakMiB()),
		verdict(name, "1 GiB", first.peakMiB() <= instrumentMiB) + "; " + verdict(name, "1 build", ratio <= 1)
}

func countLines(module string) (lines int) {
	const eachFile = `{{range .GoFiles}}{{$.Dir}}/{{.}}
{{end}}{{range .TestGoFiles}}{{$.Dir}}/{{.}}
{{end}}{{range .XTestGoFiles}}{{$.Dir}}/{{.}}
{{end}}`
	for file := range strings.Lines(largeModule.List(module, "-f", eachFile)) {
		text, err := os.ReadFile(strings.TrimSpace(file))
		product.Check(err)
		lines += strings.Count(string(text), "\n")
	}
	return lines
}
