package trace

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
)

// This file answers questions about the student's source.

// nodes yields every node of the student's files.
func (n *Narrator) nodes() iter.Seq[ast.Node] {
	return func(yield func(ast.Node) bool) {
		for _, file := range n.source.Subject.Files {
			for node := range ast.Preorder(file) {
				if !yield(node) {
					return
				}
			}
		}
	}
}

// covers reports whether a node lies on a line.
func (n *Narrator) covers(node ast.Node, at finding.Position) bool {
	first := n.source.Position(node.Pos())
	return first.File == at.File && first.Line <= at.Line && at.Line <= n.source.Position(node.End()).Line
}

// enclosing gives the innermost function that covers a line, and then the nodes within it that do, outermost first.
func (n *Narrator) enclosing(at finding.Position) (path []ast.Node) {
	for node := range n.nodes() {
		if !n.covers(node, at) {
			continue
		}
		switch node.(type) {
		case *ast.FuncDecl, *ast.FuncLit:
			path = nil
		}
		path = append(path, node)
	}
	return path
}

// testLines gives the lines that decide something: conditions, and comparisons that are kept for one.
func (n *Narrator) testLines() map[finding.Position]bool {
	lines := map[finding.Position]bool{}
	for node := range n.nodes() {
		var test ast.Expr
		switch node := node.(type) {
		case *ast.IfStmt:
			test = node.Cond
		case *ast.ForStmt:
			test = node.Cond
		case *ast.SwitchStmt:
			test = node.Tag
		case *ast.CaseClause:
			if len(node.List) > 0 {
				test = node.List[0]
			}
		case *ast.ReturnStmt:
			if len(node.Results) == 1 && n.isBoolean(node.Results[0]) {
				test = node.Results[0]
			}
		case *ast.AssignStmt:
			if n.isBoolean(node.Rhs[0]) {
				test = node.Rhs[0]
			}
		}
		if test == nil {
			continue
		}
		for at := n.source.Position(test.Pos()); n.covers(test, at); at.Line++ {
			lines[at] = true
		}
	}
	return lines
}

func (n *Narrator) isBoolean(e ast.Expr) bool {
	value := n.source.Subject.Info.Types[e]
	return value.Value == nil && value.Type != nil && types.Identical(types.Default(value.Type), types.Typ[types.Bool])
}

// fieldOf gives the last identifier in a variable's name: "flag" of "l#2.flag[0]".
func fieldOf(variable string) string {
	field := variable[strings.LastIndexByte(variable, '.')+1:]
	if end := strings.IndexAny(field, "[#"); end >= 0 {
		field = field[:end]
	}
	return strings.TrimLeft(field, "*")
}

// mentions reports whether some code uses the field or variable in which a name ends.
func mentions(code ast.Node, variable string) bool {
	for node := range ast.Preorder(code) {
		if id, ok := node.(*ast.Ident); ok && id.Name == fieldOf(variable) {
			return true
		}
	}
	return false
}

// pairs reports whether a function's text takes a lock, and releases it after the last place that does.
// Elements of an array never pair, since the text doesn't say which is meant.
func (n *Narrator) pairs(function ast.Node, lock string) bool {
	taken, released := false, false
	for node := range ast.Preorder(function) {
		method, ok := node.(*ast.SelectorExpr)
		if !ok || strings.Contains(lock, "[") || !mentions(method.X, lock) && !n.promoted(method, fieldOf(lock)) {
			continue
		}
		switch method.Sel.Name {
		case "Lock", "Wait":
			taken, released = true, false
		case "Unlock", "Signal":
			released = true
		}
	}
	return taken && released
}

// promoted reports whether a method comes from an embedded field of the named type.
func (n *Narrator) promoted(method *ast.SelectorExpr, embedded string) bool {
	selection := n.source.Subject.Info.Selections[method]
	if selection == nil || len(selection.Index()) < 2 {
		return false
	}
	fn, ok := selection.Obj().(*types.Func)
	return ok && strings.HasSuffix(fn.Signature().Recv().Type().String(), "."+embedded)
}

// mayRetest reports whether a node is a loop that does more than count its rounds.
func mayRetest(node ast.Node) bool {
	loop, ok := node.(*ast.ForStmt)
	if !ok {
		return false
	}
	step, counts := loop.Post.(*ast.IncDecStmt)
	test, compares := loop.Cond.(*ast.BinaryExpr)
	return !counts || !compares || types.ExprString(test.X) != types.ExprString(step.X)
}

// soleGuard gives the condition of the innermost if statement round a line, provided that no loop or goto can test it again.
func (n *Narrator) soleGuard(at finding.Position) (condition ast.Expr) {
	path := n.enclosing(at)
	if len(path) == 0 || slices.ContainsFunc(path, mayRetest) {
		return nil
	}
	for node := range ast.Preorder(path[0]) {
		if branch, ok := node.(*ast.BranchStmt); ok && branch.Tok == token.GOTO {
			return nil
		}
	}
	for _, node := range path {
		if statement, ok := node.(*ast.IfStmt); ok && n.covers(statement.Body, at) {
			condition = statement.Cond
		}
	}
	return condition
}

// polled reports whether a variable decides when some loop ends.
func (n *Narrator) polled(variable string) bool {
	for node := range n.nodes() {
		loop, ok := node.(*ast.ForStmt)
		if !ok || loop.Post != nil { // that one counts, and doesn't wait
			continue
		}
		if loop.Cond != nil && mentions(loop.Cond, variable) {
			return true
		}
		for _, statement := range loop.Body.List {
			if test, ok := statement.(*ast.IfStmt); ok && loop.Cond == nil && mentions(test.Cond, variable) && !swaps(test.Cond) {
				return true
			}
		}
	}
	return false
}

// swaps reports whether a condition is that of a retry, which waits for nobody.
func swaps(condition ast.Expr) bool {
	return strings.Contains(types.ExprString(condition), "CompareAndSwap")
}

// assignedFields gives the names of the fields that some method assigns to.
func (n *Narrator) assignedFields() map[string]bool {
	fields := map[string]bool{}
	for declaration := range n.nodes() {
		method, ok := declaration.(*ast.FuncDecl)
		if !ok || method.Recv == nil {
			continue
		}
		for node := range ast.Preorder(method) {
			var targets []ast.Expr
			switch node := node.(type) {
			case *ast.AssignStmt:
				targets = node.Lhs
			case *ast.IncDecStmt:
				targets = []ast.Expr{node.X}
			}
			for _, target := range targets {
				if field, ok := target.(*ast.SelectorExpr); ok {
					fields[field.Sel.Name] = true
				}
			}
		}
	}
	return fields
}
