package trace

import (
	"go/ast"
	"go/token"
	"go/types"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/submission/load"
)

// spelling is how the source writes the operand of the operation at pos, or "".
func (n *Narrator) spelling(pos token.Pos) string {
	n.readSource()
	if expr := n.spellings[pos]; expr != nil {
		return types.ExprString(expr)
	}
	return ""
}

// libraryCall is how the source writes the call of a plain library that a goroutine is in, or "".
func (n *Narrator) libraryCall(id int) string {
	n.readSource()
	depth := n.m.Depth(id) - 1
	for depth > 0 && n.m.Frame(id, depth).Func.Origin == code.Library {
		depth--
	}
	if call := n.calls[n.m.Frame(id, depth).At.Pos]; call != nil && depth < n.m.Depth(id)-1 {
		return types.ExprString(call)
	}
	return ""
}

func (n *Narrator) spelledFiles() (files []*ast.File) {
	for _, pkg := range n.source.Packages {
		if pkg == n.source.Subject || pkg.Role == load.Companion || pkg.Role == load.Scenario {
			files = append(files, pkg.Files...)
		}
	}
	return files
}

// callee is how the source writes the function of the call at pos, or "".
func (n *Narrator) callee(pos token.Pos) string {
	n.readSource()
	if call, ok := n.calls[pos].(*ast.CallExpr); ok {
		return types.ExprString(call.Fun)
	}
	return ""
}

func (n *Narrator) readSource() {
	if n.spellings != nil {
		return
	}
	n.spellings, n.calls = map[token.Pos]ast.Expr{}, map[token.Pos]ast.Expr{}
	for _, file := range n.spelledFiles() {
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.SendStmt:
				n.spellings[node.Arrow] = node.Chan
			case *ast.UnaryExpr:
				n.spellings[node.OpPos] = node.X
			case *ast.AssignStmt:
				n.spellEntries(node.Lhs, node.Rhs)
			case *ast.RangeStmt:
				n.spellings[node.For] = node.X
			case *ast.IndexExpr:
				n.spellings[node.Lbrack] = node.X
			case *ast.DeferStmt:
				n.calls[node.Defer] = node.Call
			case *ast.CallExpr:
				n.calls[node.Lparen] = node
				if method, ok := node.Fun.(*ast.SelectorExpr); ok {
					n.spellings[node.Lparen] = method.X
				} else if len(node.Args) > 0 {
					n.spellings[node.Lparen] = node.Args[0]
				}
			}
		}
	}
}

// spellEntries has the entries of a map literal spelled as what the map is assigned to.
func (n *Narrator) spellEntries(targets, values []ast.Expr) {
	for i, value := range values {
		literal, ok := value.(*ast.CompositeLit)
		if !ok {
			continue
		}
		for _, element := range literal.Elts {
			if entry, ok := element.(*ast.KeyValueExpr); ok {
				n.spellings[entry.Colon] = targets[i]
			}
		}
	}
}
