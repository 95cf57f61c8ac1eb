package main

import (
	"go/ast"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// The calls into the standard library that can block. The patterns are those of filepath.Match, for
// names such as "io.Copy" and "sql.DB.Exec".
var (
	// In blockingPackages, a function or method can block if its last result is an error.
	blockingPackages = []string{
		"bufio", "crypto/tls", "database/sql", "io", "io/ioutil", "net", "net/http", "net/rpc", "net/smtp", "os/exec",
	}

	// alsoBlock lists the calls that this rule misses.
	alsoBlock = []string{
		"bufio.Scanner.Scan", "sql.Rows.Next*", "sql.*.QueryRow*", "http.Flusher.Flush", "os.File.Read*", "os.File.Write*",
	}

	// neverBlock lists the calls that it takes wrongly.
	neverBlock = []string{
		"*.Err", "*.Seek", "*.Set*", "*.SyscallConn", "*.Unread*", "*.Unwrap", "bufio.Scan*", "exec.Cmd.Std*",
		"http.*Cookie*", "http.NewRequest*", "http.Parse*", "net.IP.*", "net.Parse*", "net.Split*",
		"rpc.*Register*", "sql.Null*", "sql.Result.*", "sql.Scanner.*", "tls.Parse*", "tls.X509KeyPair",
	}
)

// describeBlocking notes the operand of a call that can block at which the tracer is told of the call.
func (d *describer) describeBlocking(call *ast.CallExpr) {
	callee, ok := d.info.Uses[calleeName(call.Fun)].(*types.Func)
	if !ok || d.postponed[call] || !canBlock(callee) || d.isInstrumented(callee.Pkg()) {
		return
	}
	var receiver types.Type // Stays nil for a function and for a method expression.
	selector, _ := ast.Unparen(call.Fun).(*ast.SelectorExpr)
	if selection := d.info.Selections[selector]; selection != nil && selection.Kind() == types.MethodVal {
		receiver = selection.Recv()
	}
	if strings.HasPrefix(qualifiedName(receiver), "hash.") {
		return // A hash gets its Write from io.Writer.
	}
	// The compiler reads a variable after the calls in later arguments, and a wrapper would not. So
	// no operand before the last one with effects will do.
	effects := d.lastIndexWithEffects(call.Args)
	receiverWillDo := receiver != nil && effects < 0
	argument := d.lastPassable(call, max(effects, 0))
	switch {
	case receiverWillDo && (isPointer(receiver) || d.proxied[selector.Sel]):
		d.add(kindCallingReceiver, selector.Sel.Pos())
	case argument != nil:
		d.add(kindCallingArgument, argument.Pos())
	case receiverWillDo && types.IsInterface(receiver):
		// This comes last, since it hides the dynamic type from the compiler, and the arguments then escape.
		d.add(kindCallingReceiver, selector.Sel.Pos())
	}
}

func canBlock(function *types.Func) bool {
	pkg := function.Pkg()
	if pkg == nil || pkg.Path() != "os" && !slices.Contains(blockingPackages, pkg.Path()) {
		return false
	}
	name := pkg.Name() + "." + function.Name()
	if receiver := function.Signature().Recv(); receiver != nil {
		base, _ := dereference(receiver.Type())
		name = filepath.Base(qualifiedName(base)) + "." + function.Name()
	}
	return matchesAny(alsoBlock, name) || pkg.Path() != "os" && returnsError(function) && !matchesAny(neverBlock, name)
}

func matchesAny(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matches, _ := filepath.Match(pattern, name)
		return matches
	})
}

func returnsError(function *types.Func) bool {
	results := function.Signature().Results()
	return results.Len() > 0 && types.Identical(results.At(results.Len()-1).Type(), types.Universe.Lookup("error").Type())
}

// lastIndexWithEffects returns the index of the last argument that has a call or a receive and is
// not constant, or -1.
func (d *describer) lastIndexWithEffects(args []ast.Expr) int {
	for i, arg := range slices.Backward(args) {
		if d.info.Types[arg].Value == nil && lastWithEffects(args[i:i+1]) != nil {
			return i
		}
	}
	return -1
}

// lastPassable returns the last argument, from index first on, that means the same after it has gone
// through a generic identity function. It returns nil if there is none.
func (d *describer) lastPassable(call *ast.CallExpr, first int) ast.Expr {
	sig, ok := d.info.TypeOf(call.Fun).(*types.Signature)
	if !ok || sig.Params().Len() == 0 {
		return nil
	}
	for i := len(call.Args) - 1; i >= first; i-- {
		arg := call.Args[i]
		if d.info.Types[arg].Value != nil {
			// Other constants would change their type, or be boxed at run time. None of the listed
			// functions takes a format, which vet would want to stay constant.
			if i < sig.Params().Len() && d.hasDefaultType(arg, sig.Params().At(i).Type()) {
				return arg
			}
		} else if d.canPassThrough(arg) && !d.isDeclaredFunction(arg) { // A generic one needs its parameter's type.
			return arg
		}
	}
	return nil
}

// hasDefaultType reports whether a constant has type t when its context gives it none.
func (d *describer) hasDefaultType(constant ast.Expr, t types.Type) bool {
	alone := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	err := types.CheckExpr(d.fset, d.pkg, constant.Pos(), constant, alone)
	return err == nil && types.Identical(types.Default(alone.TypeOf(constant)), t)
}
