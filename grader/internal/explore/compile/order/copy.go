package order

import (
	"go/ast"
	"go/token"
	"go/types"
)

// copy returns a copy of an expression that may be changed in place. It has no
// parentheses and no needless reads, and the bodies of its function literals are in order.
func (r *rewriter) copy(original ast.Expr) ast.Expr {
	original = ast.Unparen(original)
	if original == nil || r.isFixed(original) {
		return original
	}
	var copied ast.Expr
	switch e := original.(type) {
	case *ast.FuncLit:
		copied = &ast.FuncLit{Type: e.Type, Body: r.body(r.typeOf(e).(*types.Signature), e.Body)}
	case *ast.CompositeLit:
		copied = &ast.CompositeLit{Type: e.Type, Lbrace: e.Lbrace, Elts: each(e.Elts, r.copy), Rbrace: e.Rbrace}
	case *ast.KeyValueExpr:
		return &ast.KeyValueExpr{Key: r.copy(e.Key), Colon: e.Colon, Value: r.copy(e.Value)}
	case *ast.SelectorExpr:
		if r.info.Selections[e] == nil { // a member of another package
			return e
		}
		copied = r.selector(r.copy(e.X), e.Sel, r.info.Selections[e])
	case *ast.IndexExpr:
		copied = &ast.IndexExpr{X: r.copy(e.X), Lbrack: e.Lbrack, Index: r.copy(e.Index), Rbrack: e.Rbrack}
	case *ast.SliceExpr:
		slice := *e
		slice.X = r.copy(e.X)
		slice.Low, slice.High, slice.Max = r.copy(e.Low), r.copy(e.High), r.copy(e.Max)
		copied = &slice
	case *ast.TypeAssertExpr:
		copied = &ast.TypeAssertExpr{X: r.copy(e.X), Lparen: e.Lparen, Type: e.Type, Rparen: e.Rparen}
	case *ast.CallExpr:
		call := &ast.CallExpr{Fun: r.copy(e.Fun), Lparen: e.Lparen, Args: each(e.Args, r.copy), Ellipsis: e.Ellipsis, Rparen: e.Rparen}
		if name := r.builtin(call); name == "len" || name == "cap" {
			r.measureWithoutElements(call)
		}
		copied = call
	case *ast.StarExpr:
		copied = &ast.StarExpr{Star: e.Star, X: r.copy(e.X)}
	case *ast.UnaryExpr:
		if target, ok := ast.Unparen(e.X).(*ast.StarExpr); ok && e.Op == token.AND {
			return r.nonNil(r.copy(target.X), target)
		}
		copied = &ast.UnaryExpr{OpPos: e.OpPos, Op: e.Op, X: r.copy(e.X)}
	case *ast.BinaryExpr:
		copied = &ast.BinaryExpr{X: r.copy(e.X), OpPos: e.OpPos, Op: e.Op, Y: r.copy(e.Y)}
	default: // a name, or an instance of a generic function
		return original
	}
	r.info.Types[copied] = r.info.Types[original]
	return copied
}
