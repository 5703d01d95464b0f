package rewrite

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"
)

// nodes lists the nodes of one type in a tree, in the order of the source.
func nodes[T ast.Node](root ast.Node) (found []T) {
	for n := range ast.Preorder(root) {
		if n, ok := n.(T); ok {
			found = append(found, n)
		}
	}
	return found
}

func contains(outer, inner ast.Node) bool {
	return outer.Pos() <= inner.Pos() && inner.End() <= outer.End()
}

// source gives a node as it was written.
func (f *function) source(node ast.Node) string {
	text := f.Program.Subject.Sources[f.Program.Fset.File(node.Pos()).Name()]
	return text[node.Pos()-f.file.FileStart : node.End()-f.file.FileStart]
}

// statements lists the statements of the function's blocks, before any of which another may stand.
func (f *function) statements() (all []ast.Stmt) {
	for _, block := range nodes[*ast.BlockStmt](f.decl.Body) {
		for _, s := range block.List {
			switch s := s.(type) {
			case *ast.CaseClause:
				all = append(all, s.Body...)
			case *ast.CommClause:
				all = append(all, s.Body...)
			default:
				all = append(all, s)
			}
		}
	}
	return all
}

// loopBody gives the body of a loop, or nil for any other node.
func loopBody(node ast.Node) *ast.BlockStmt {
	switch loop := node.(type) {
	case *ast.ForStmt:
		return loop.Body
	case *ast.RangeStmt:
		return loop.Body
	}
	return nil
}

// inClosure reports whether a node is inside a function literal, which another goroutine might run.
func (f *function) inClosure(node ast.Node) bool {
	return slices.ContainsFunc(nodes[*ast.FuncLit](f.decl), func(lit *ast.FuncLit) bool { return contains(lit, node) })
}

// isLocal reports whether the function declares an object.
func (f *function) isLocal(object types.Object) bool {
	return object != nil && f.decl.Pos() <= object.Pos() && object.Pos() < f.decl.End() && object != f.info.Defs[f.decl.Name]
}

// mentions lists the uses of an object in the function.
func (f *function) mentions(object types.Object) []*ast.Ident {
	return slices.DeleteFunc(nodes[*ast.Ident](f.decl), func(id *ast.Ident) bool { return f.info.Uses[id] != object })
}

// callee gives the import path and name of what a call calls, if it belongs to a package.
func (f *function) callee(call *ast.CallExpr) (path, name string) {
	if object := typeutil.Callee(f.info, call); object != nil && object.Pkg() != nil {
		return object.Pkg().Path(), object.Name()
	}
	return "", ""
}
