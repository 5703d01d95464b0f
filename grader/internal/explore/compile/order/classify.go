package order

import (
	"go/ast"
	"go/token"
	"go/types"
)

// This file answers simple questions about expressions and types.

// typeOf gives the invalid type, never nil, for what has none.
func (r *rewriter) typeOf(e ast.Expr) types.Type {
	if t := r.info.TypeOf(e); t != nil {
		return t
	}
	return types.Typ[types.Invalid]
}

// isFixed reports whether e needs no evaluating: it is a constant, nil or a type.
func (r *rewriter) isFixed(e ast.Expr) bool {
	known := r.info.Types[e]
	return known.Value != nil || known.IsNil() || known.IsType()
}

func (r *rewriter) isVariable(e ast.Expr) bool { return r.info.Types[e].Addressable() }

// isName reports whether e is an identifier, perhaps qualified by a package.
func (r *rewriter) isName(e ast.Expr) bool {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		return r.info.Selections[selector] == nil
	}
	_, ok := e.(*ast.Ident)
	return ok
}

func (r *rewriter) isConversion(call *ast.CallExpr) bool { return r.info.Types[call.Fun].IsType() }

// builtin names the built-in function that is called, if it is one.
func (r *rewriter) builtin(call *ast.CallExpr) string {
	if name, ok := call.Fun.(*ast.Ident); ok && r.info.Types[name].IsBuiltin() {
		return name.Name
	}
	return ""
}

func isBlank(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return ok && name.Name == "_"
}

func isReceive(e ast.Expr) bool {
	unary, ok := e.(*ast.UnaryExpr)
	return ok && unary.Op == token.ARROW
}

func isLogical(e ast.Expr) bool {
	binary, ok := e.(*ast.BinaryExpr)
	return ok && (binary.Op == token.LAND || binary.Op == token.LOR)
}

// coreType gives t's underlying type. For a type parameter it gives that of the first type in
// its constraint: where the operations of this package's rules are allowed, the others are alike.
func coreType(t types.Type) types.Type {
	if t == nil {
		return nil
	}
	if _, generic := types.Unalias(t).(*types.TypeParam); generic {
		if term := firstTerm(t, map[*types.Interface]bool{}); term != nil {
			return term
		}
	}
	return t.Underlying()
}

// firstTerm visits each interface once, since a short chain of them can embed one in very many ways.
func firstTerm(t types.Type, visited map[*types.Interface]bool) types.Type {
	switch t := t.Underlying().(type) {
	case *types.Union:
		return firstTerm(t.Term(0).Type(), visited)
	case *types.Interface:
		if visited[t] {
			return nil
		}
		visited[t] = true
		for embedded := range t.EmbeddedTypes() {
			if term := firstTerm(embedded, visited); term != nil {
				return term
			}
		}
		return nil
	default:
		return t
	}
}

// is reports whether t's core type is of a kind, such as *types.Map.
func is[Kind types.Type](t types.Type) bool {
	_, ok := coreType(t).(Kind)
	return ok
}

func isAggregate(t types.Type) bool { return is[*types.Struct](t) || is[*types.Array](t) }

func isString(t types.Type) bool { return isBasic(t, types.IsString) }

func isBasic(t types.Type, kinds types.BasicInfo) bool {
	basic, ok := coreType(t).(*types.Basic)
	return ok && basic.Info()&kinds != 0
}

func isInterface(t types.Type) bool {
	_, generic := types.Unalias(t).(*types.TypeParam)
	return !generic && types.IsInterface(t)
}
