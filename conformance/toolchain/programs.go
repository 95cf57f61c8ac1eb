package main

import (
	"bytes"
	"go/build"
	"go/scanner"
	"go/token"
	"go/version"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"chanclock/conformance/internal/product"
)

type program struct {
	name   string // Below GOROOT/test.
	folder string // Below the scratch module, and the name of its binary.
}

// layOut copies each program into a package of its own, all in one module.
func layOut(tests, module string) (programs []program) {
	language := strings.TrimPrefix(version.Lang(runtime.Version()), "go")
	product.Check(os.WriteFile(filepath.Join(module, "go.mod"), []byte("module test\n\ngo "+language+"\n"), 0o666))
	product.Check(filepath.WalkDir(tests, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		source, err := os.ReadFile(path)
		built, _ := build.Default.MatchFile(filepath.Split(path))
		if err != nil || !built || !isPlainRun(source) || !isConcurrent(source) {
			return err
		}
		name := filepath.ToSlash(path[len(tests)+1:])
		p := program{name, "run_" + strings.NewReplacer("/", "_", ".go", "").Replace(name)}
		programs = append(programs, p)
		product.Check(os.Mkdir(filepath.Join(module, p.folder), 0o777))
		return os.WriteFile(filepath.Join(module, p.folder, entry.Name()), source, 0o666)
	}))
	return programs
}

// isPlainRun reads the action as the toolchain's own runner does: the first line that is no constraint.
func isPlainRun(source []byte) bool {
	for line := range bytes.Lines(source) {
		if text := strings.TrimSpace(string(line)); text != "" && !strings.HasPrefix(text, "//go:build") {
			return text == "// run"
		}
	}
	return false
}

func isConcurrent(source []byte) bool {
	var tokens scanner.Scanner
	tokens.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for {
		switch _, kind, text := tokens.Scan(); {
		case kind == token.CHAN, kind == token.GO, kind == token.SELECT, text == `"sync"`, text == `"sync/atomic"`:
			return true
		case kind == token.EOF:
			return false
		}
	}
}
