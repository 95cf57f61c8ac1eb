package tracer

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// exportedFunctions lists a standard package's functions and methods, as "Sleep" and "Timer.Stop".
func exportedFunctions(t *testing.T, path string) (names []string) {
	found, err := build.Import(path, "", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range found.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(found.Dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok && function.Name.IsExported() {
				if owner := receiverName(function); owner == "" {
					names = append(names, function.Name.Name)
				} else if token.IsExported(owner) || owner == "common" { // testing.T embeds it.
					names = append(names, owner+"."+function.Name.Name)
				}
			}
		}
	}
	return names
}

func receiverName(function *ast.FuncDecl) string {
	if function.Recv != nil {
		for node := range ast.Preorder(function.Recv.List[0].Type) {
			if name, ok := node.(*ast.Ident); ok {
				return name.Name
			}
		}
	}
	return ""
}

// rowsOf returns the words of each line that is no comment.
func rowsOf(t *testing.T, file string) (rows [][]string) {
	text, err := os.ReadFile(file)
	if err != nil {
		t.Skip("the tests run without their sources: ", err)
	}
	for line := range strings.Lines(string(text)) {
		if words := strings.Fields(line); len(words) > 0 && words[0] != "#" {
			rows = append(rows, words)
		}
	}
	return rows
}

// A function that a new Go adds may synchronize, and would then cause false alarms until it has a proxy.
func TestEachFunctionOfAProxiedPackageHasBeenConsidered(t *testing.T) {
	if _, err := os.Stat(filepath.Join(build.Default.GOROOT, "src")); err != nil || build.Default.GOOS != "linux" {
		t.Skip("the list is that of Go's sources for Linux")
	}
	considered := map[string][]string{}
	for _, row := range rowsOf(t, "proxies.txt") {
		path, owner, isMethod := strings.Cut(row[1], ".")
		for _, member := range row[3:] {
			if isMethod {
				member = owner + "." + member
			}
			considered[path] = append(considered[path], member)
		}
	}
	delete(considered, "-")
	for _, row := range rowsOf(t, "testdata/unproxied.txt") {
		considered[row[0]] = append(considered[row[0]], row[1:]...)
	}
	for path, known := range considered {
		if added := slices.DeleteFunc(exportedFunctions(t, path), func(name string) bool { return slices.Contains(known, name) }); len(added) > 0 {
			t.Errorf("add to proxies.txt, or to testdata/unproxied.txt if they order nothing:\n%s %s", path, strings.Join(added, " "))
		}
	}
}
