package main

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"chanclock/conformance/internal/product"
)

// leavesMemory matches the imports of a program whose order may be up to the kernel too.
var leavesMemory = regexp.MustCompile(`(?m)^(import)?\s+"(net|net/.*|os/exec|os/signal)"$`)

// A program is a test case in a module of its own. The cases' README explains their comments.
type program struct {
	name, dir, subcommand string
	args                  []string
	inMemory              bool
}

func layOut(file, scratch string) program {
	source, err := os.ReadFile(file)
	product.Check(err)
	headers := func(key string) (values []string) {
		for line := range strings.Lines(string(source)) {
			if value, ok := strings.CutPrefix(line, "// "+key+" "); ok {
				values = append(values, value)
			}
		}
		return values
	}
	dir, err := os.MkdirTemp(scratch, "case")
	product.Check(err)
	// With -trimpath, go finds the compiled tracer in its cache, whatever the folder.
	args := append(strings.Fields(strings.Join(headers("flags:"), "")), "-trimpath", ".")
	p, main := program{filepath.Base(file), dir, "run", args, !leavesMemory.Match(source)}, "main.go"
	if strings.HasSuffix(file, "_test.go") {
		p.subcommand, main = "test", "main_test.go"
	}
	module := "module example\n\ngo " + cmp.Or(strings.Join(headers("go.mod: go"), ""), "1.25\n")
	required := headers("go.mod: require")
	for _, line := range required {
		module += "require " + line
	}
	product.Check(os.WriteFile(filepath.Join(dir, "go.mod"), []byte(module), 0o666))
	product.Check(os.WriteFile(filepath.Join(dir, main), source, 0o666))
	if len(required) > 0 {
		product.MustRun(product.In(dir, "go", "mod", "tidy"))
	}
	return p
}

// prove returns the findings and hazards that have a schedule. Those of the
// first run needed no steering, so one of them stands for the others.
func (p program) prove(runs string) (proven []product.Finding) {
	report, _ := product.RunForReport(p.dir, filepath.Join(p.dir, "report.json"), p.subcommand,
		append([]string{"--explore=" + runs}, p.args...)...)
	unsteered := func(f product.Finding) bool { return f.Run <= 1 }
	for _, entry := range slices.Concat(report.Findings, report.Hazards) {
		if entry.Schedule != "" && !(unsteered(entry) && slices.ContainsFunc(proven, unsteered)) {
			proven = append(proven, entry)
		}
	}
	return proven
}
