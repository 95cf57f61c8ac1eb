package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A describer collects the facts of one file.
type describer struct {
	*checkedPackage
	file  *ast.File
	facts []fact
	// For the name of a function or method, the call in which it is the callee.
	calls map[*ast.Ident]*ast.CallExpr
	// The names that a rewrite replaces by a proxy: functions, methods and package qualifiers.
	proxied map[*ast.Ident]bool
	// The calls that go and defer statements make.
	postponed map[*ast.CallExpr]bool
	// The name of the function declaration that is being visited, or "".
	function string
	// For an expression that may make an object, the class of the field or variable that takes it.
	targets map[ast.Expr]*objectClass
	// The x of each x.f.
	selected map[ast.Expr]bool
	// Imports that a signature in the facts mentions.
	needed map[*types.PkgName]bool
}

func describeFile(pkg *checkedPackage, file *ast.File) []fact {
	d := &describer{
		checkedPackage: pkg,
		file:           file,
		calls:          map[*ast.Ident]*ast.CallExpr{},
		proxied:        map[*ast.Ident]bool{},
		postponed:      map[*ast.CallExpr]bool{},
		targets:        map[ast.Expr]*objectClass{},
		selected:       map[ast.Expr]bool{},
		needed:         map[*types.PkgName]bool{},
	}
	var calls []*ast.CallExpr
	visit := func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok {
			if d.info.Types[call].Value != nil {
				return false // A constant is never evaluated, and must stay constant.
			}
			calls = append(calls, call)
		}
		return d.visit(node)
	}
	for _, declaration := range file.Decls {
		d.function = ""
		ast.Inspect(declaration, visit)
		d.describeConditions(declaration)
	}
	for _, call := range calls {
		d.describeSharing(call)
		d.describeOpening(call)
		d.describeBlocking(call)
	}
	d.describeUnusedImports()
	return d.facts
}

func (d *describer) visit(node ast.Node) (descend bool) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		d.function = functionName(node)
		d.describeEntryPoint(node)
	case *ast.GoStmt:
		d.postponed[node.Call] = true
		d.describeGo(node)
	case *ast.DeferStmt:
		d.postponed[node.Call] = true
		d.describeRecovery(node)
	case *ast.SendStmt:
		d.add(kindOperation, node.Pos())
		d.describeClass(node.Arrow, d.classOf(node.Chan))
	case *ast.SelectStmt:
		d.add(kindOperation, node.Pos())
	case *ast.UnaryExpr:
		if node.Op == token.ARROW {
			d.add(kindReceive, node.Pos())
			d.describeClass(node.Pos(), d.classOf(node.X))
		} else if node.Op == token.AND {
			d.describeAddress(node)
		}
	case *ast.CompositeLit:
		d.noteFieldTargets(node)
	case *ast.AssignStmt:
		d.describeCommaOK(len(node.Lhs), node.Rhs)
		noteTargets(d, node.Lhs, node.Rhs)
	case *ast.ValueSpec:
		d.describeCommaOK(len(node.Names), node.Values)
		noteTargets(d, node.Names, node.Values)
	case *ast.RangeStmt:
		if isChannel(d.info.TypeOf(node.X)) {
			d.add(kindRange, node.Range)
			d.describeClass(node.Range, d.classOf(node.X))
		}
	case *ast.CallExpr:
		d.describePointerArguments(node)
		if name := calleeName(node.Fun); name != nil {
			d.calls[name] = node
			d.describeBuiltin(name, node)
		}
	case *ast.SelectorExpr:
		d.selected[node.X] = true
		if selection := d.info.Selections[node]; selection != nil {
			d.describeMethod(node, selection)
		} else if qualifier, ok := node.X.(*ast.Ident); ok && d.isPackage(qualifier) {
			d.describeFunction(node.Sel)
			d.proxied[qualifier] = d.proxied[node.Sel]
			return false
		} else if d.calls[node.Sel] != nil && d.proxies.names[node.Sel.Name] && !d.isTyped(node.X) {
			d.warn(node.Sel.Pos(), "%s is not traced: the type of its receiver is not known", node.Sel.Name)
		}
	case *ast.Ident:
		d.describeFunction(node)
	}
	return true
}

// calleeName returns the F of F, x.F, (F) or F[T].
func calleeName(callee ast.Expr) *ast.Ident {
	switch callee := ast.Unparen(callee).(type) {
	case *ast.Ident:
		return callee
	case *ast.SelectorExpr:
		return callee.Sel
	case *ast.IndexExpr:
		return calleeName(callee.X)
	case *ast.IndexListExpr:
		return calleeName(callee.X)
	}
	return nil
}

func (d *describer) isPackage(name *ast.Ident) bool {
	_, ok := d.info.Uses[name].(*types.PkgName)
	return ok
}

func (d *describer) isInstrumented(pkg *types.Package) bool {
	return pkg == d.pkg || slices.Contains(d.instrumented, pkg.Path())
}

// isStandard uses the go command's rule: only a standard package has no dot in its first element.
func isStandard(pkg *types.Package) bool {
	first, _, _ := strings.Cut(pkg.Path(), "/")
	return !strings.Contains(first, ".")
}

// isWithin reports whether pkg has one of the paths, or is below one.
func isWithin(pkg *types.Package, paths []string) bool {
	return slices.ContainsFunc(paths, func(path string) bool { return strings.HasPrefix(pkg.Path()+"/", path+"/") })
}

func (d *describer) offset(pos token.Pos) int {
	return int(pos - d.file.FileStart)
}

func (d *describer) add(kind kind, pos token.Pos) {
	d.facts = append(d.facts, fact{Kind: kind, At: d.offset(pos)})
}

func (d *describer) warn(pos token.Pos, format string, args ...any) {
	d.facts = append(d.facts, fact{Kind: kindWarning, At: d.offset(pos), Warning: fmt.Sprintf(format, args...)})
}
