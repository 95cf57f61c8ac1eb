package main

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"strings"
)

// A checkedPackage is what all of a package's files share.
type checkedPackage struct {
	fset         *token.FileSet
	pkg          *types.Package
	info         *types.Info
	proxies      *proxyTable
	instrumented []string
	bodies       map[types.Object]*ast.BlockStmt // Of the declared functions and methods.
	files        []*ast.File
	callPaths    map[*ast.BlockStmt][]path // The calls of each of the bodies. It is filled when first needed.
}

// describePackage returns facts for each file. A type error, which cgo always causes here, is not
// fatal: the expressions that it affects just get no facts.
func describePackage(req *request, pkg packageRequest, proxies *proxyTable) map[string]*fileFacts {
	checked := &checkedPackage{fset: token.NewFileSet(), proxies: proxies, instrumented: req.Instrumented}
	described := map[string]*fileFacts{}
	var sources [][]byte
	var files []*ast.File
	for _, path := range pkg.Files {
		source, file, problem := parse(checked.fset, path)
		described[path] = &fileFacts{Checksum: crc32.ChecksumIEEE(source), Problem: problem, Facts: []fact{}}
		sources = append(sources, source)
		if problem == "" {
			files = append(files, file)
		}
	}
	prefix := freePrefix(sources)
	defer func() {
		if failure := recover(); failure != nil {
			for _, facts := range described {
				facts.Problem = fmt.Sprint("1:1: the type checker failed: ", failure)
			}
		}
	}()
	checked.check(pkg, files, req.Goarch, func(failure error) {
		var typed types.Error
		if pkg.ChecksTests && errors.As(failure, &typed) {
			at := checked.fset.PositionFor(typed.Pos, false)
			if facts := described[at.Filename]; facts != nil && facts.Problem == "" && strings.HasSuffix(at.Filename, "_test.go") {
				facts.Problem = fmt.Sprintf("%d:%d: %s", at.Line, at.Column, typed.Msg)
			}
		}
	})
	for _, file := range files {
		facts := described[checked.fset.File(file.Package).Name()]
		facts.Prefix, facts.Release = prefix, file.GoVersion
		facts.Facts = append(facts.Facts, describeFile(checked, file)...)
	}
	return described
}

func parse(fset *token.FileSet, path string) (source []byte, file *ast.File, problem string) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, fmt.Sprint("1:1: ", err)
	}
	file, err = parser.ParseFile(fset, path, source, parser.SkipObjectResolution)
	var list scanner.ErrorList
	if errors.As(err, &list) {
		before := source[:min(list[0].Pos.Offset, len(source))]
		line, column := bytes.Count(before, []byte("\n"))+1, len(before)-bytes.LastIndexByte(before, '\n')
		problem = fmt.Sprintf("%d:%d: %s", line, column, list[0].Msg)
	}
	return source, file, problem
}

func (c *checkedPackage) check(pkg packageRequest, files []*ast.File, goarch string, onError func(error)) {
	openExport := func(path string) (io.ReadCloser, error) { return os.Open(pkg.Exports[path]) }
	config := types.Config{
		Importer: withCgo{importer.ForCompiler(c.fset, "gc", openExport)},
		Sizes:    types.SizesFor("gc", goarch),
		Error:    onError,
	}
	c.info = &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Implicits:  map[ast.Node]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
	c.pkg, _ = config.Check(pkg.ImportPath, c.fset, files, c.info)
	c.files = files
	c.bodies = map[types.Object]*ast.BlockStmt{}
	for _, file := range files {
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok {
				c.bodies[c.info.Defs[function.Name]] = function.Body
			}
		}
	}
}

// freePrefix returns a string with which no name in the package begins.
func freePrefix(sources [][]byte) string {
	prefix := "_chanclock"
	for n := 2; slices.ContainsFunc(sources, func(s []byte) bool { return bytes.Contains(s, []byte(prefix)) }); n++ {
		prefix = fmt.Sprint("_chanclock", n)
	}
	return prefix
}
