package main

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"chanclock/conformance/internal/product"
	"chanclock/conformance/internal/testsuite"
)

// The endings of the files that a hook writes.
const (
	leakProfile = ".leaks.txt"
	initialDump = ".initial.txt"
	finalDump   = ".final.txt"
)

// The hook is an example, because examples run after all the tests, parallel ones
// included, and because a package may already have a TestMain. The name of its file
// sorts last, so that its init follows those of the other test files.
const (
	hookName = "Example_fieldHook"
	hookFile = "zz_field_hook_test.go"
	hookText = `package %s_test

import (
	"os"
	"runtime/pprof"
	"time"
)

func fieldHookWrite(profile, ending string) {
	file, err := os.Create(%q + ending)
	if err != nil {
		panic(err)
	}
	defer file.Close()
	if err := pprof.Lookup(profile).WriteTo(file, 2); err != nil {
		panic(err)
	}
}

func init() { fieldHookWrite("goroutine", "` + initialDump + `") }

func ` + hookName + `() {
	time.Sleep(500 * time.Millisecond) // About as long as goleak retries.
	fieldHookWrite("goroutine", "` + finalDump + `")
	if pprof.Lookup("goroutineleak") != nil {
		fieldHookWrite("goroutineleak", "` + leakProfile + `")
	}
	// Output:
}
`
)

// A hook is a test file that makes one package write its goroutines after its tests.
type hook struct {
	importPath string
	source     string // The test file.
	prefix     string // The path of what it writes, without the ending.
}

// addHooks adds a hook that writes into output to each tested package.
func addHooks(s testsuite.Suite, dir, output string) (hooks []hook) {
	for line := range strings.Lines(s.List(dir, "-f", "{{if or .TestGoFiles .XTestGoFiles}}{{.ImportPath}} {{.Name}} {{.Dir}}{{end}}")) {
		fields := strings.SplitN(strings.TrimSpace(line), " ", 3)
		importPath, name, folder := fields[0], fields[1], fields[2]
		h := hook{importPath, filepath.Join(folder, hookFile), filepath.Join(output, url.PathEscape(importPath))}
		product.Check(os.WriteFile(h.source, fmt.Appendf(nil, hookText, name, h.prefix), 0o666))
		hooks = append(hooks, h)
	}
	return hooks
}

// read returns a file that the hook wrote. A missing one is a fault, unless its package failed.
func (o *outcome) read(h hook, ending string) string {
	text, err := os.ReadFile(h.prefix + ending)
	switch {
	case err == nil:
	case o.results[h.importPath+" "] == "fail":
		o.notes = append(o.notes, "not written, since the tests ended early: "+h.importPath+ending)
	default:
		o.faults = append(o.faults, "NOT WRITTEN: "+h.importPath+ending)
	}
	return string(text)
}
