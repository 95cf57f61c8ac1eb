package main

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// describeGo lists what a go statement evaluates before the goroutine starts.
// Constants, nil and declared functions are left out: they have no effects,
// and a variable would not always give them the type that the call does.
func (d *describer) describeGo(stmt *ast.GoStmt) {
	l := &launch{Operands: []operand{}, CallsDone: d.callsDone(stmt.Call)}
	err := d.addCallee(l, stmt.Call)
	for _, arg := range stmt.Call.Args {
		if err == nil {
			err = d.addOperand(l, arg)
		}
	}
	if err != nil {
		d.warn(stmt.Go, "go statement is not traced: %v", err)
		return
	}
	d.facts = append(d.facts, fact{Kind: kindGo, At: d.offset(stmt.Go), Launch: l})
}

// callsDone reports whether the function that a go statement starts is a WaitGroup's Done, or has
// a call of it outside its own go statements.
func (d *describer) callsDone(started *ast.CallExpr) bool {
	body := d.bodyOf(started)
	if literal, ok := ast.Unparen(started.Fun).(*ast.FuncLit); ok {
		body = literal.Body
	}
	found := d.isDone(started)
	if body != nil {
		ast.Inspect(body, func(node ast.Node) bool {
			call, isCall := node.(*ast.CallExpr)
			_, isGo := node.(*ast.GoStmt)
			found = found || isCall && d.isDone(call)
			return !found && !isGo
		})
	}
	return found
}

func (d *describer) isDone(call *ast.CallExpr) bool {
	function, ok := d.info.Uses[calleeName(call.Fun)].(*types.Func)
	return ok && function.Name() == "Done" && function.FullName() == "(*sync.WaitGroup).Done"
}

func (d *describer) addCallee(l *launch, call *ast.CallExpr) error {
	callee := ast.Unparen(call.Fun)
	object := d.info.Uses[calleeName(callee)]
	_, literal := callee.(*ast.FuncLit)
	_, builtin := object.(*types.Builtin)
	method, isMethod := object.(*types.Func)
	if sig, ok := d.info.TypeOf(callee).(*types.Signature); ok && len(call.Args) == 1 {
		if sig.Params().Len() > 1 && !sig.Variadic() && !d.isTyped(call.Args[0]) {
			return errUnknownType
		}
	}
	switch {
	case literal, builtin, d.isDeclaredFunction(callee):
		return nil
	case d.isFromC(callee):
		if slices.ContainsFunc(call.Args, takesAddress) {
			return errors.New("cgo checks a pointer by the form of its argument")
		}
		return nil
	case isMethod && method.Signature().TypeParams().Len() > 0:
		return d.addReceiver(l, callee, method)
	case isMethod && slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return d.pointerAsUintptr(arg) != nil }):
		return errors.New("it passes a pointer to a method as a uintptr")
	}
	l.Operands = append(l.Operands, d.operand(call.Fun))
	l.MayBeNil = !isMethod && len(call.Args) == 0 && d.isPredeclared("nil", call.Pos())
	return nil
}

// addReceiver saves the receiver of a generic method, since that has no value until it is instantiated.
func (d *describer) addReceiver(l *launch, callee ast.Expr, method *types.Func) error {
	switch indexed := callee.(type) {
	case *ast.IndexExpr:
		callee = indexed.X
	case *ast.IndexListExpr:
		callee = indexed.X
	}
	selector, _ := ast.Unparen(callee).(*ast.SelectorExpr)
	selection := d.info.Selections[selector]
	if selection == nil || selection.Kind() == types.MethodExpr {
		return nil
	}
	receiver, holder := d.operand(selector.X), d.info.TypeOf(selector.X)
	for _, index := range selection.Index()[:len(selection.Index())-1] {
		if pointer, ok := holder.Underlying().(*types.Pointer); ok {
			holder = pointer.Elem()
		}
		field := holder.Underlying().(*types.Struct).Field(index)
		if !field.Exported() && field.Pkg() != d.pkg {
			return errors.New("it calls a generic method of an embedded field that it cannot name")
		}
		receiver.Suffix, holder = receiver.Suffix+"."+field.Name(), field.Type()
	}
	_, isPointer := holder.Underlying().(*types.Pointer)
	_, wantsPointer := method.Signature().Recv().Type().Underlying().(*types.Pointer)
	if wantsPointer && !isPointer {
		receiver.Prefix = "&"
	} else if isPointer && !wantsPointer {
		receiver.Prefix = "*"
	}
	l.Operands = append(l.Operands, receiver)
	return nil
}

var errUnknownType = errors.New("the type of an argument is not known")

func (d *describer) addOperand(l *launch, expr ast.Expr) error {
	if known := d.info.Types[expr]; known.Value != nil || known.IsNil() || d.isDeclaredFunction(expr) || d.isNamedConstant(expr) {
		return nil
	}
	if pointer := d.pointerAsUintptr(expr); pointer != nil {
		return d.addOperand(l, pointer)
	}
	if !d.isTyped(expr) && d.mayBeUntyped(expr) {
		return errUnknownType
	}
	value := d.operand(expr)
	if untyped := d.untypedType(expr); untyped != nil && untyped.Info()&types.IsBoolean != 0 {
		value.UntypedBool = true
	} else if untyped != nil {
		// An untyped shift such as 1<<n takes the parameter's type, so only n can be saved.
		switch expr := ast.Unparen(expr).(type) {
		case *ast.UnaryExpr:
			return d.addOperand(l, expr.X)
		case *ast.BinaryExpr:
			if err := d.addOperand(l, expr.X); err != nil {
				return err
			}
			return d.addOperand(l, expr.Y)
		}
	}
	l.Operands = append(l.Operands, value)
	return nil
}

func (d *describer) operand(expr ast.Expr) operand {
	values := 1
	if tuple, ok := d.info.TypeOf(expr).(*types.Tuple); ok {
		values = tuple.Len()
	}
	return operand{Start: d.offset(expr.Pos()), End: d.offset(expr.End()), Values: values}
}

// pointerAsUintptr returns the p of uintptr(p). The compiler may keep p alive
// for a call, but only if the conversion is among its arguments.
func (d *describer) pointerAsUintptr(expr ast.Expr) ast.Expr {
	call, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok || len(call.Args) != 1 || !d.info.Types[call.Fun].IsType() {
		return nil
	}
	if d.info.TypeOf(call) != types.Typ[types.Uintptr] || d.info.TypeOf(call.Args[0]) != types.Typ[types.UnsafePointer] {
		return nil
	}
	return call.Args[0]
}

// untypedType returns the type of expr if it is untyped, and so takes its type from its context.
// Otherwise it returns nil.
func (d *describer) untypedType(expr ast.Expr) *types.Basic {
	if !d.mayBeUntyped(expr) {
		return nil
	}
	alone := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if types.CheckExpr(d.fset, d.pkg, expr.Pos(), expr, alone) != nil {
		return nil
	}
	if basic, ok := alone.TypeOf(expr).(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 {
		return basic
	}
	return nil
}

func (d *describer) isTyped(expr ast.Expr) bool {
	t := d.info.TypeOf(expr)
	return t != nil && t != types.Typ[types.Invalid]
}

// mayBeUntyped reports whether an expression of this syntactic form can be untyped.
func (d *describer) mayBeUntyped(expr ast.Expr) bool {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		return expr.Op != token.AND && expr.Op != token.ARROW
	case *ast.BinaryExpr:
		return true
	case *ast.Ident:
		_, variable := d.info.Uses[expr].(*types.Var)
		return !variable
	default:
		return d.isFromC(expr)
	}
}

func (d *describer) isNamedConstant(expr ast.Expr) bool {
	name, _ := ast.Unparen(expr).(*ast.Ident)
	switch d.info.Uses[name].(type) {
	case *types.Const, *types.Nil:
		return true
	}
	return false
}

func (d *describer) isDeclaredFunction(expr ast.Expr) bool {
	function, ok := d.info.Uses[calleeName(expr)].(*types.Func)
	return ok && function.Signature().Recv() == nil
}

func (d *describer) isFromC(expr ast.Expr) bool {
	selector, ok := expr.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	qualifier, _ := selector.X.(*ast.Ident)
	name, ok := d.info.Uses[qualifier].(*types.PkgName)
	return ok && name.Imported().Path() == "C"
}

func (d *describer) isPredeclared(name string, pos token.Pos) bool {
	scope, _ := d.pkg.Scope().Innermost(pos).LookupParent(name, pos)
	return scope == types.Universe
}

func takesAddress(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		if unary, ok := node.(*ast.UnaryExpr); ok && unary.Op == token.AND {
			return true
		}
	}
	return false
}
