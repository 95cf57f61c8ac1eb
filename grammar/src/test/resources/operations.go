// This program reads file names from standard input. For each file it prints
// one line with the sends, receives, selects and go statements that go/parser
// finds, by byte offset, or "invalid" if go/parser refuses the file.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"slices"
	"strings"
)

func main() {
	for names := bufio.NewScanner(os.Stdin); names.Scan(); {
		fmt.Println(operations(names.Text()))
	}
}

func operations(name string) string {
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
	if err != nil {
		return "invalid"
	}
	var found []string
	add := func(kind string, at, end token.Pos) {
		found = append(found, fmt.Sprintf("%s@%d-%d", kind, at-file.FileStart, end-file.FileStart))
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.SendStmt:
			add("send", node.Pos(), node.End())
		case *ast.SelectStmt:
			add("select", node.Pos(), node.End())
		case *ast.GoStmt:
			add("go", node.Pos(), node.End())
		case *ast.UnaryExpr:
			if node.Op == token.ARROW {
				add("receive", node.Pos(), node.End())
			}
		}
	}
	slices.Sort(found)
	return strings.Join(found, " ")
}
