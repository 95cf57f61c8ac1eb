//go:build unix

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"

	"chanclock/conformance/internal/product"
)

// The four ways in which a sample is built.
const (
	plain        = "plain"
	race         = "race"
	runtimeTrace = "runtime-trace"
	traced       = "chanclock"
)

const libraries = "github.com/klauspost/pgzip,github.com/htcat/htcat,github.com/mjibson/go-dsp,google.golang.org/grpc/..."

// startsRuntimeTrace joins a sample through an overlay.
const startsRuntimeTrace = `package main

import ("os"; "runtime/trace")

func init() {
	file, err := os.Create(os.Getenv("CHANCLOCK_TRACE"))
	if err != nil || trace.Start(file) != nil {
		panic("cannot start runtime/trace")
	}
}
`

// builder builds each variant of a sample when it is first needed.
type builder struct {
	scratch string
	built   map[string]bool
}

func sampleFolder(sample string) string { return filepath.Join(product.Root(), "samples", sample) }

func (b *builder) traceFile() string { return filepath.Join(b.scratch, "out.pb") }

// command prepares a run, with no trace of an earlier one in its way.
func (b *builder) command(variant, sample string, args ...string) *exec.Cmd {
	binary := filepath.Join(b.scratch, variant, sample)
	if !b.built[binary] {
		b.built[binary] = true
		build := append([]string{"build", "-o", binary}, b.flags(variant, sampleFolder(sample))...)
		product.MustRun(product.In(sampleFolder(sample), "go", build...))
	}
	product.Check(os.RemoveAll(b.traceFile()))
	return product.WithEnv(product.In(b.scratch, binary, args...), "CHANCLOCK_TRACE="+b.traceFile())
}

func (b *builder) flags(variant, folder string) []string {
	switch variant {
	case race:
		return []string{"-race"}
	case runtimeTrace:
		source, overlay := filepath.Join(b.scratch, "start.txt"), filepath.Join(b.scratch, "overlay.json")
		text, err := json.Marshal(map[string]any{"Replace": map[string]string{filepath.Join(folder, "start.go"): source}})
		product.Check(err)
		product.Check(os.WriteFile(source, []byte(startsRuntimeTrace), 0o666))
		product.Check(os.WriteFile(overlay, text, 0o666))
		return []string{"-overlay", overlay}
	case traced:
		product.MustRun(product.Command(folder, "instrument", "--include", libraries))
		return []string{"-overlay", ".chanclock/overlay.json"}
	}
	return nil
}
