package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"strings"
)

// walk adds the scheduling points within a node, from left to right.
func (w *writer) walk(node ast.Node) {
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.GenDecl:
			return n.Tok == token.VAR
		case *ast.ArrayType:
			return false // its length must stay a constant
		case *ast.BlockStmt:
			w.statements(n.List)
		case *ast.CaseClause:
			for _, e := range n.List {
				w.walk(e)
			}
			w.statements(n.Body)
		case *ast.CommClause:
			w.walkEach(n.Comm)
			w.statements(n.Body)
		case *ast.ForStmt:
			w.walkEach(n.Init, n.Cond, n.Post)
			w.loop(n, n.Body, w.names.counts(n.Cond) || w.names.counts(n.Post))
		case *ast.RangeStmt:
			w.walkEach(n.Key, n.Value, n.X)
			w.loop(n, n.Body, true)
		case *ast.ExprStmt:
			w.operands(n.X)
		case *ast.GoStmt:
			w.operands(n.Call)
		case *ast.DeferStmt:
			w.operands(n.Call)
		case *ast.IncDecStmt:
			return !w.split(n, n.X, n.TokPos, n.Tok, nil)
		case *ast.AssignStmt:
			return n.Tok == token.ASSIGN || n.Tok == token.DEFINE || !w.split(n, n.Lhs[0], n.TokPos, n.Tok, n.Rhs[0])
		case *ast.CallExpr:
			if !w.names.isAtomicValue(n) {
				return true
			}
			w.insert(n.Pos(), w.hook+".After(")
			w.operands(n)
			w.insert(n.End(), fmt.Sprintf(", %d)", w.newSite(n)))
		default:
			return true
		}
		return false
	})
}

func (w *writer) walkEach(nodes ...ast.Node) {
	for _, n := range nodes {
		if n != nil {
			w.walk(n)
		}
	}
}

// operands walks an expression whose own value is not used.
func (w *writer) operands(e ast.Expr) {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		w.walk(e)
		return
	}
	w.walk(call.Fun)
	for _, arg := range call.Args {
		w.walk(arg)
	}
}

func (w *writer) point(name string, n ast.Node) string {
	return fmt.Sprintf("%s.%s(%d)", w.hook, name, w.newSite(n))
}

func (w *writer) loop(loop ast.Stmt, body *ast.BlockStmt, counts bool) {
	name := "Turn"
	if counts {
		name = "CountTurn"
	}
	w.insert(body.Lbrace+1, w.point(name, loop)+"; ")
	w.statements(body.List)
}

func (w *writer) statements(list []ast.Stmt) {
	for _, s := range list {
		// A point goes after a label, for goto to meet it, unless break or continue may name the label.
		at := s.Pos()
		for labeled, ok := s.(*ast.LabeledStmt); ok; labeled, ok = s.(*ast.LabeledStmt) {
			if s, at = labeled.Stmt, labeled.Stmt.Pos(); breakable(s) {
				at = labeled.Pos()
			}
		}
		w.statement(s, at)
	}
}

func breakable(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
		return true
	}
	return false
}

func (w *writer) statement(s ast.Stmt, at token.Pos) {
	name := "Step"
	switch s := s.(type) {
	case *ast.EmptyStmt, *ast.BlockStmt, *ast.CaseClause, *ast.CommClause:
		w.walk(s)
		return
	case *ast.BranchStmt:
		if s.Tok == token.GOTO {
			w.insert(at, w.point("Turn", s)+"; ")
		}
		return
	}
	if w.names.counts(s) {
		name = "Count"
	}
	w.insert(at, w.point(name, s)+"; ")
	switch s := s.(type) {
	case *ast.GoStmt:
		w.insert(at, w.hook+".Fork(); ")
		w.walk(s)
		w.insert(s.End(), "; "+w.hook+".Forked()")
	case *ast.DeferStmt:
		w.walk(s)
		w.insert(s.End(), "; defer "+w.point(name, s.Call))
	default:
		w.walk(s)
	}
}

// split turns x++ and x op= y into a read, a scheduling point and a write. It
// declines if evaluating x twice, or before y, could make a difference.
func (w *writer) split(s ast.Stmt, x ast.Expr, opPos token.Pos, op token.Token, y ast.Expr) bool {
	if id, ok := x.(*ast.Ident); ok && !w.closures && !w.names.topLevel[id.Name] {
		return false // a local that nobody else can name
	}
	target := w.text(x)
	if !plain(x) || y != nil && !plain(y) || strings.Contains(target, "\n") {
		return false
	}
	operator := op.String()
	text := fmt.Sprintf("= %s.After(%s, %d) %s ", w.hook, target, w.newSite(s), operator[:len(operator)-1])
	if y == nil {
		w.replace(opPos, s.End(), text+"1")
		return true
	}
	w.replace(opPos, opPos+token.Pos(len(operator)), text+"(")
	w.insert(y.End(), ")")
	return true
}

// plain reports whether an expression only reads variables.
func plain(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.Ident, *ast.BasicLit, *ast.SelectorExpr, *ast.IndexExpr, *ast.StarExpr, *ast.ParenExpr, *ast.BinaryExpr:
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return false
			}
		default:
			return false
		}
	}
	return true
}
