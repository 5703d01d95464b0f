package order

import (
	"go/ast"
	"go/token"
	"go/types"
)

// This file finds the statements that need rewriting. Most do not, and keep the code that go/ssa gives them.

// misordered reports whether go/ssa would do a late step that could tell the difference before an early one.
func (r *rewriter) misordered(operands []operand) bool {
	s := &scan{rewriter: r}
	s.visit(operands)
	return s.wrong
}

// A scan follows go/ssa through a statement.
type scan struct {
	*rewriter
	earlySteps int
	pending    bool // it has done a sensitive late step whose value no early step has used
	wrong      bool
}

func (s *scan) visit(operands []operand) {
	for _, o := range operands {
		e := *o.slot
		if o.early {
			s.wrong = s.wrong || s.pending
			s.earlySteps++
		}
		for i, inner := range s.operands(e) {
			before := s.earlySteps
			s.visit([]operand{inner})
			if isLogical(e) { // each side is finished before anything else starts
				s.pending = false
			}
			s.wrong = s.wrong || i == 0 && s.earlySteps > before && s.indexesValue(e)
		}
		s.pending = !o.early && (s.pending || s.isSensitive(e))
	}
}

// indexesValue reports whether e indexes a string, or an array that is no variable. There go/ssa evaluates the index first.
func (r *rewriter) indexesValue(e ast.Expr) bool {
	index, ok := e.(*ast.IndexExpr)
	return ok && !r.isVariable(e) && !is[*types.Map](r.typeOf(index.X))
}

// isSensitive reports whether e's own step, apart from its operands, may panic or read what a call could change.
func (r *rewriter) isSensitive(e ast.Expr) bool {
	if r.isFixed(e) {
		return false
	}
	switch e := e.(type) {
	case *ast.Ident:
		v, ok := r.info.Uses[e].(*types.Var)
		return ok && (r.aliased[v] || v.Parent() == v.Pkg().Scope())
	case *ast.SelectorExpr:
		return r.info.Selections[e] != nil && !r.isMethodOfPointer(e) || r.isVariable(e)
	case *ast.IndexExpr, *ast.StarExpr:
		return true
	case *ast.BinaryExpr:
		return (e.Op == token.QUO || e.Op == token.REM || e.Op == token.SHL || e.Op == token.SHR) && !r.isFixed(e.Y)
	case *ast.CallExpr:
		return r.nilChecks[e] || r.isConversion(e) && is[*types.Slice](r.typeOf(e.Args[0]))
	}
	return false
}

// isMethodOfPointer reports whether e selects a method that takes its receiver's address, with no embedded field between.
func (r *rewriter) isMethodOfPointer(e *ast.SelectorExpr) bool {
	selection := r.info.Selections[e]
	return takesAddress(selection) && len(selection.Index()) == 1
}

func takesAddress(selection *types.Selection) bool {
	return selection != nil && selection.Kind() == types.MethodVal &&
		is[*types.Pointer](selection.Obj().(*types.Func).Signature().Recv().Type())
}

// aliasedVariables finds the variables that a function literal captures, or whose address may be taken.
func aliasedVariables(files []*ast.File, info *types.Info) map[types.Object]bool {
	aliased := map[types.Object]bool{}
	var visit func(root ast.Node)
	visit = func(root ast.Node) {
		ast.Inspect(root, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncLit:
				if n != root {
					visit(n)
					return false
				}
			case *ast.Ident:
				if v, ok := info.Uses[n].(*types.Var); ok && v.Pos() < root.Pos() {
					aliased[v] = true
				}
			case *ast.UnaryExpr:
				if n.Op == token.AND {
					aliased[enclosingVariable(n.X, info)] = true
				}
			case *ast.SliceExpr:
				if is[*types.Array](info.TypeOf(n.X)) {
					aliased[enclosingVariable(n.X, info)] = true
				}
			case *ast.SelectorExpr:
				if takesAddress(info.Selections[n]) && !is[*types.Pointer](info.TypeOf(n.X)) {
					aliased[enclosingVariable(n.X, info)] = true
				}
			}
			return true
		})
	}
	for _, file := range files {
		visit(file)
	}
	return aliased
}

// enclosingVariable gives the named variable whose own memory holds a place, or nil.
func enclosingVariable(place ast.Expr, info *types.Info) types.Object {
	var whole ast.Expr
	switch e := ast.Unparen(place).(type) {
	case *ast.Ident:
		return info.Uses[e]
	case *ast.SelectorExpr:
		whole = e.X
	case *ast.IndexExpr:
		whole = e.X
	}
	if whole == nil || !isAggregate(info.TypeOf(whole)) {
		return nil
	}
	return enclosingVariable(whole, info)
}
