package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"chanclock/conformance/internal/product"
)

// A kernel's bug is documented as the goroutines that it leaves stuck, each a
// pattern for "entry.function(...) [wait reason]".
type kernel struct {
	name  string
	stuck []*regexp.Regexp
}

func (k kernel) documents(goroutine string) bool {
	for _, pattern := range k.stuck {
		if pattern.MatchString(goroutine) {
			return true
		}
	}
	return false
}

// readKernels takes the names and patterns from the text of the runtime's own
// test, since one kernel's are in a comment.
func readKernels(runtimeDir string) []kernel {
	text, err := os.ReadFile(filepath.Join(runtimeDir, "goroutineleakprofile_test.go"))
	product.Check(err)
	_, table, _ := strings.Cut(string(text), "gokerTestCases :=")
	table, _, _ = strings.Cut(table, "\n\t}\n")
	var kernels []kernel
	for _, match := range regexp.MustCompile("Test\\([^\"`]*\"(\\w+)\"|`(.*?)`").FindAllStringSubmatch(table, -1) {
		if match[1] != "" {
			kernels = append(kernels, kernel{name: match[1]})
		} else if len(kernels) > 0 {
			last := &kernels[len(kernels)-1]
			last.stuck = append(last.stuck, regexp.MustCompile(match[2]))
		}
	}
	if len(kernels) == 0 {
		product.Check(fmt.Errorf("%s: this toolchain's test lists no GoKer kernels", runtimeDir))
	}
	return kernels
}

// copyWithoutHints makes a module of the kernels in scratch, and returns it parsed.
func copyWithoutHints(runtimeDir, scratch string) sources {
	paths, err := filepath.Glob(filepath.Join(runtimeDir, "testdata", "testgoroutineleakprofile", "goker", "*.go"))
	product.Check(err)
	parsed := sources{positions: token.NewFileSet()}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		product.Check(err)
		file, err := parser.ParseFile(parsed.positions, filepath.Base(path), text, 0)
		product.Check(err)
		parsed.files = append(parsed.files, file)
		product.Check(os.WriteFile(filepath.Join(scratch, filepath.Base(path)), withoutHints(file, text), 0o666))
	}
	product.Check(os.WriteFile(filepath.Join(scratch, "go.mod"), []byte("module goker\n\ngo 1.26\n"), 0o666))
	return parsed
}

// withoutHints blanks each runtime.Gosched() outside the closing yieldCount loops.
func withoutHints(file *ast.File, text []byte) []byte {
	source := func(node ast.Node) []byte { return text[node.Pos()-file.FileStart : node.End()-file.FileStart] }
	keepsImport := ""
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.ForStmt:
			return node.Cond == nil || !strings.Contains(string(source(node.Cond)), "yieldCount")
		case *ast.ExprStmt:
			if hint := source(node); string(hint) == "runtime.Gosched()" {
				copy(hint, strings.Repeat(" ", len(hint)))
				keepsImport = "\nvar _ = runtime.Gosched\n"
			}
		}
		return true
	})
	return append(text, keepsImport...)
}
