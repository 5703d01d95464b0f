package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// moveIntoHelper moves a simple statement into a new function and, if it uses the receiver, into a new method.
func moveIntoHelper(f *function) (changes []Change) {
	signature := f.info.Defs[f.decl.Name].(*types.Func).Signature()
	if signature.TypeParams().Len()+signature.RecvTypeParams().Len() > 0 {
		return nil
	}
	for _, s := range f.statements() {
		locals, ok := f.localsOf(s)
		if !ok || !f.isSimple(s) {
			continue
		}
		changes = append(changes, f.move(s, nil, locals))
		if i := slices.Index(locals, signature.Recv()); i >= 0 {
			changes = append(changes, f.move(s, signature.Recv(), slices.Delete(locals, i, i+1)))
		}
	}
	return changes
}

// move puts s into a helper, which is a method if receiver is not nil.
func (f *function) move(s ast.Stmt, receiver *types.Var, locals []*types.Var) Change {
	var parameters, arguments []string
	for _, v := range locals {
		parameters = append(parameters, f.parameter(v))
		arguments = append(arguments, v.Name())
	}
	declared, called := "addedHelper", "addedHelper"
	if receiver != nil {
		declared = "(" + f.parameter(receiver) + ") " + declared
		called = receiver.Name() + "." + called
	}
	return f.change(
		replace(s, called+"("+strings.Join(arguments, ", ")+")"),
		f.declaring(fmt.Sprintf("func %s(%s) { %s }", declared, strings.Join(parameters, ", "), f.source(s))),
	)
}

func (f *function) parameter(v *types.Var) string {
	return v.Name() + " " + types.TypeString(v.Type(), func(*types.Package) string { return "" })
}

// isSimple reports whether s declares nothing, and means the same in another frame.
func (f *function) isSimple(s ast.Stmt) bool {
	switch s := s.(type) {
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE {
			return false
		}
	case *ast.ExprStmt, *ast.IncDecStmt, *ast.SendStmt:
	default:
		return false
	}
	bound := func(id *ast.Ident) bool { return id.Name == "panic" || id.Name == "recover" }
	return len(nodes[*ast.FuncLit](s)) == 0 && !slices.ContainsFunc(nodes[*ast.Ident](s), bound)
}

// localsOf lists the local variables that s uses, and reports whether copies of them would do as well.
func (f *function) localsOf(s ast.Stmt) (locals []*types.Var, ok bool) {
	for _, id := range nodes[*ast.Ident](s) {
		object := f.info.Uses[id]
		if !f.isLocal(object) {
			continue
		}
		v, ok := object.(*types.Var)
		if !ok || v.IsField() || !f.isPassable(v.Type()) || f.isAddressed(v) || f.assigns(s, v) {
			return nil, false
		}
		if !slices.Contains(locals, v) {
			locals = append(locals, v)
		}
	}
	return locals, true
}

// isPassable accepts basic types, and pointers to the submission's own plain types. Neither needs an import.
func (f *function) isPassable(t types.Type) bool {
	if pointer, ok := t.(*types.Pointer); ok {
		named, ok := pointer.Elem().(*types.Named)
		return ok && named.Obj().Parent() == f.Program.Subject.Types.Scope() && named.TypeArgs().Len() == 0
	}
	_, ok := t.(*types.Basic)
	return ok
}

// isAddressed reports whether anything but the function's own statements could change a local.
func (f *function) isAddressed(v *types.Var) bool {
	for _, e := range nodes[*ast.UnaryExpr](f.decl) {
		if e.Op == token.AND && f.is(e.X, v) {
			return true
		}
	}
	return slices.ContainsFunc(nodes[ast.Stmt](f.decl), func(s ast.Stmt) bool { return f.inClosure(s) && f.assigns(s, v) })
}

// assigns reports whether s itself gives v a new value.
func (f *function) assigns(s ast.Stmt, v *types.Var) bool {
	switch s := s.(type) {
	case *ast.AssignStmt:
		return slices.ContainsFunc(s.Lhs, func(e ast.Expr) bool { return f.is(e, v) })
	case *ast.IncDecStmt:
		return f.is(s.X, v)
	}
	return false
}

// is reports whether e is just a use of v.
func (f *function) is(e ast.Expr, v types.Object) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return ok && f.info.Uses[id] == v
}
