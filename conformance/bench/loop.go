//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"chanclock/conformance/internal/product"
)

func loop(b *builder) {
	t := newTable("The edit-and-run loop", "step", "time", "over", "its time", "ratio", "target")
	defer t.Flush()
	compare := func(name string, step series, baseName string, base series, limit float64) {
		r := step.over(base)
		t.row(name, step.time(), baseName, base.time(), r, verdict(name, fmt.Sprint(limit), r.median() <= limit))
	}
	if wanted("instrument") {
		cold, first, second := instrumentGRPC(b)
		compare("instrument gRPC", first, "a cold go build", cold, 1)
		compare("instrument again", second, "the first", first, 0.2)
	}
	if wanted("chanclock run") {
		var goRuns, ours series
		for round := range *rounds + 1 {
			goRun := product.Run(product.In(sampleFolder(""), "go", "run", "./newsreader"))
			run := product.Run(product.Command(sampleFolder(""), "run", "./newsreader"))
			if !strings.Contains(run.Stderr, "deadlock (happened)") {
				product.Check(fmt.Errorf("newsreader: %s", run.Stderr))
			}
			if round > 0 {
				goRuns, ours = append(goRuns, goRun), append(ours, run)
			}
		}
		compare("chanclock run newsreader", ours, "go run", goRuns, 15)
	}
}

// withCaches gives a command its own caches, Go's and ours, in a folder.
func withCaches(command *exec.Cmd, folder string) *exec.Cmd {
	return product.WithEnv(command,
		"GOCACHE="+filepath.Join(folder, "go"), "CHANCLOCK_CACHE="+filepath.Join(folder, "chanclock"))
}

// instrumentGRPC builds with an empty Go cache, and then instruments with empty caches of our own.
func instrumentGRPC(b *builder) (cold, first, second series) {
	folder, caches := sampleFolder("grpc"), filepath.Join(b.scratch, "caches")
	run := func(command *exec.Cmd) product.Result { return product.MustRun(withCaches(command, caches)) }
	instrument := func() product.Result {
		return run(product.Command(folder, "instrument", "--include", "google.golang.org/grpc/..."))
	}
	build := func() product.Result {
		return run(product.In(folder, "go", "build", "-v", "-o", os.DevNull, "-overlay", ".chanclock/overlay.json"))
	}
	defer os.RemoveAll(filepath.Join(folder, ".chanclock"))
	product.Check(os.RemoveAll(filepath.Join(folder, ".chanclock")))
	cold = append(cold, run(product.In(folder, "go", "build", "-o", os.DevNull)))
	first = append(first, instrument())
	build()
	second = append(second, instrument())
	if compiled := build().Stderr; compiled != "" {
		verdict("instrument again", "leaves Go's cache warm, but it compiled "+compiled, false)
	}
	return cold, first, second
}
