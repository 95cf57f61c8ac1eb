//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"chanclock/conformance/internal/product"
)

type workload struct {
	name, sample, args string
	limit              float64 // On the time over the plain run; 0 for that of -race.
}

var workloads = []workload{
	{"pgzip, 8 MB", "pgzip", "", 1.05},
	{"go-dsp fft, 65,536 points", "fft", "-repeat=20", 1.10},
	{"htcat, 8 MB", "htcat", "", 1.05},
	{"gRPC, unary calls", "grpc", "-calls=2000", 1.5},
	{"unbuffered, 1 to 1", "workloads", "-n=1000000 unbuffered", 0},
	{"buffer of 64, 8 to 1", "workloads", "-n=2000000 buffered", 0},
	{"select over 4 channels", "workloads", "-n=500000 select", 0},
	{"start 100,000 goroutines", "workloads", "-n=100000 short", 0},
	{"lock and unlock", "workloads", "-n=5000000 lock", 10},
	{"atomic add", "workloads", "-n=5000000 atomic", 0},
}

// interleave runs the variants in shuffled rounds, and checks that all print the same.
func interleave(b *builder, w workload, env []string, variants ...string) map[string]series {
	// The race runtime would otherwise sleep for a second at exit, which is no cost of its checking.
	env = append(env, "GORACE=atexit_sleep_ms=0")
	runs := map[string]series{}
	count := *rounds
	if w.limit > 0 && w.limit < 1.2 {
		count *= 11 // So fine a target is within the noise of a few runs.
	}
	for round := range count {
		// A run inherits caches and dirty pages from the last, so no variant keeps its place.
		for _, i := range rand.Perm(len(variants)) {
			variant := variants[i]
			if variant == race && round >= *rounds {
				continue
			}
			command := b.command(variant, w.sample, strings.Fields(w.args)...)
			runs[variant] = append(runs[variant], product.MustRun(product.WithEnv(command, env...)))
		}
	}
	for variant, results := range runs {
		for _, result := range results {
			if want := runs[plain][0].Stdout; result.Stdout != want {
				product.Check(fmt.Errorf("%s: %s prints %q, not %q", w.name, variant, result.Stdout, want))
			}
		}
	}
	return runs
}

func (b *builder) traceBytes() float64 {
	info, err := os.Stat(b.traceFile())
	product.Check(err)
	return float64(info.Size())
}

func tracing(b *builder) {
	t := newTable("Tracing: time over the plain run",
		"workload", "plain", "-race", "runtime/trace", "chanclock", "peak MiB of the four", "trace MiB", "target")
	defer t.Flush()
	for _, w := range workloads {
		if !wanted(w.name) {
			continue
		}
		runs := interleave(b, w, nil, plain, race, runtimeTrace, traced)
		product.MustRun(b.command(traced, w.sample, strings.Fields(w.args)...)) // Leaves a trace to measure.
		ours, races := runs[traced].over(runs[plain]), runs[race].over(runs[plain])
		target, limit := fmt.Sprint(w.limit), w.limit
		if limit == 0 {
			target, limit = "below -race", races.median()
		}
		t.row(w.name, runs[plain].time(), races, runs[runtimeTrace].over(runs[plain]), ours,
			fmt.Sprintf("%.0f, %.0f, %.0f, %.0f",
				runs[plain].peakMiB(), runs[race].peakMiB(), runs[runtimeTrace].peakMiB(), runs[traced].peakMiB()),
			fmt.Sprintf("%.2f", b.traceBytes()/(1<<20)), verdict(w.name, target, ours.median() <= limit))
	}
}

// A collapse is a cost per message of another order: a time slice, say, and not a wake-up.
const collapse = 20

// conditions leaves -race out: beside busy goroutines, one run of it takes a minute.
func conditions(b *builder) {
	t := newTable("Other conditions: time over the plain run", "workload", "plain", "chanclock", "target")
	defer t.Flush()
	for _, kind := range []string{"unbuffered", "buffered", "select", "hotlock"} {
		for _, c := range []struct{ name, flag, env string }{
			{"GOMAXPROCS=1", "", "GOMAXPROCS=1"},
			{"GOMAXPROCS=16", "", "GOMAXPROCS=16"},
			{"4 busy goroutines", "-busy=4", "GOMAXPROCS="},
		} {
			w := workload{name: kind + ", " + c.name, sample: "workloads", args: c.flag + " -n=200000 " + kind}
			if !wanted(w.name) {
				continue
			}
			runs := interleave(b, w, []string{c.env}, plain, traced)
			ours := runs[traced].over(runs[plain])
			t.row(w.name, runs[plain].time(), ours,
				verdict(w.name, fmt.Sprint("below ", collapse), ours.median() < collapse))
		}
	}
}
