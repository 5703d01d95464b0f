package order

import (
	"go/ast"
	"go/constant"
	"go/types"
)

// This file removes the reads that go/ssa makes and gc's code does not. Each would be a false race.

// selector builds x.name. If x is a struct variable and name is promoted, it spells
// out the embedded fields, since go/ssa may otherwise read all of x to reach them.
func (r *rewriter) selector(x ast.Expr, name *ast.Ident, selection *types.Selection) *ast.SelectorExpr {
	for len(selection.Index()) > 1 && r.isVariable(x) {
		fields, ok := r.typeOf(x).Underlying().(*types.Struct)
		if !ok {
			break
		}
		embedded := fields.Field(selection.Index()[0])
		step, _ := types.LookupSelection(r.typeOf(x), true, embedded.Pkg(), embedded.Name())
		rest, _ := types.LookupSelection(embedded.Type(), true, selection.Obj().Pkg(), name.Name)
		field := &ast.SelectorExpr{X: x, Sel: r.use(embedded, name.Pos())}
		variable := r.info.Types[x] // the only way to a value that is marked as addressable
		variable.Type = embedded.Type()
		r.info.Types[field] = variable
		r.info.Selections[field] = &step
		x, selection = field, &rest
	}
	e := &ast.SelectorExpr{X: x, Sel: name}
	r.info.Selections[e] = selection
	return e
}

// withoutElements turns an array variable into a slice of it, which has the same length but reads nothing.
func (r *rewriter) withoutElements(x ast.Expr) ast.Expr {
	array, ok := coreType(r.typeOf(x)).(*types.Array)
	if !ok || !r.isVariable(x) {
		return x
	}
	return r.typed(&ast.SliceExpr{X: x, Lbrack: x.Pos(), Rbrack: x.End()}, types.NewSlice(array.Elem()))
}

// measureWithoutElements keeps a call of len or cap from reading an array.
func (r *rewriter) measureWithoutElements(call *ast.CallExpr) {
	operand := r.withoutElements(call.Args[0])
	if operand == call.Args[0] {
		return
	}
	one := func(t types.Type) *types.Tuple { return types.NewTuple(types.NewVar(call.Pos(), r.pkg, "", t)) }
	builtin := r.info.Types[call.Fun]
	builtin.Type = types.NewSignatureType(nil, nil, nil, one(r.typeOf(operand)), one(types.Typ[types.Int]), false)
	call.Fun = r.use(types.Universe.Lookup(r.builtin(call)), call.Pos())
	call.Args[0] = operand
	r.info.Types[call.Fun] = builtin
}

// indexesOf gives what to range over in place of x, for a loop that takes no elements.
// By the spec, an array or a pointer to one is evaluated only if that involves a call or a receive.
func (r *rewriter) indexesOf(x ast.Expr) ast.Expr {
	t := r.typeOf(x).Underlying()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem().Underlying()
	}
	if array, ok := t.(*types.Array); ok && !r.callsOrReceives(x) {
		return r.constant(constant.MakeInt64(array.Len()), types.Typ[types.Int], x.Pos())
	}
	return r.withoutElements(x)
}

func (r *rewriter) callsOrReceives(e ast.Expr) bool {
	if call, ok := e.(*ast.CallExpr); ok && !r.isFixed(call) && !r.isConversion(call) && !r.nilChecks[call] || isReceive(e) {
		return true
	}
	for _, o := range r.operands(e) {
		if r.callsOrReceives(*o.slot) {
			return true
		}
	}
	return false
}

// nonNil stands for &*pointer, which reads nothing but panics if pointer is nil.
// It is func(p *T) *T { if p == nil { *p }; return p }(pointer).
func (r *rewriter) nonNil(pointer ast.Expr, target *ast.StarExpr) ast.Expr {
	at, t := target.Pos(), r.typeOf(pointer)
	p := r.temporary(t, at)
	read := &ast.StarExpr{Star: at, X: p}
	r.info.Types[read] = r.info.Types[target]
	check := &ast.IfStmt{Cond: r.equal(p, r.constant(nil, t, at)), Body: blockOf(&ast.ExprStmt{X: read})}
	call := r.callOfLiteral(at, t, []ast.Stmt{check, &ast.ReturnStmt{Return: at, Results: []ast.Expr{p}}}, p.(*ast.Ident))
	call.Args = []ast.Expr{pointer}
	r.nilChecks[call] = true
	return call
}
