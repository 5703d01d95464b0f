package limits

import (
	"go/ast"
	"go/token"
)

// measureTree bounds the size and the depth of the syntax itself.
func measureTree(files []*ast.File, length Length) *Excess {
	total := 0
	for _, file := range files {
		for _, decl := range file.Decls {
			if over := measureNesting(decl); over != nil {
				return over
			}
			total += nodes(decl)
			if total > length.nodes {
				return excess(decl, "the code is too long: by the end of this declaration it has more than %d syntax nodes", length.nodes)
			}
		}
	}
	return firstExcess(files, func(n ast.Node) *Excess {
		switch n := n.(type) {
		case *ast.FuncDecl, *ast.FuncLit:
			if nodes(n) > length.functionNodes {
				return excess(n, "this function is too long: it has more than %d syntax nodes", length.functionNodes)
			}
		case *ast.Ident:
			if len(n.Name) > maxName {
				return excess(n, "this name is longer than %d bytes", maxName)
			}
		}
		return nil
	})
}

func measureNesting(root ast.Node) (over *Excess) {
	ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
		switch {
		case over != nil:
		case len(stack) > maxDepth:
			over = excess(n, "the code is nested more than %d levels deep", maxDepth)
		case mayBeClosure(n) && closures(stack) >= maxClosureDepth:
			over = excess(n, "function literals and range loops are nested more than %d levels deep", maxClosureDepth)
		}
		return over == nil
	})
	return over
}

// mayBeClosure counts a range loop too: over a function, its body becomes one.
func mayBeClosure(n ast.Node) bool {
	switch n.(type) {
	case *ast.FuncLit, *ast.RangeStmt:
		return true
	}
	return false
}

func closures(stack []ast.Node) (count int) {
	for _, n := range stack {
		if mayBeClosure(n) {
			count++
		}
	}
	return count
}

// nodes counts syntax nodes, and may stop once there are too many. Comments are
// free. A constant that repeats the expression before it counts that again.
func nodes(root ast.Node) int {
	count := 0
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case nil, *ast.CommentGroup:
			return false
		case *ast.GenDecl:
			if n.Tok == token.CONST {
				count += constantNodes(n)
				return false
			}
		}
		count++
		return count <= Interpreted.nodes
	})
	return count
}

func constantNodes(decl *ast.GenDecl) int {
	count, repeated := 0, 0
	for _, spec := range decl.Specs {
		own := nodes(spec)
		if len(spec.(*ast.ValueSpec).Values) > 0 {
			repeated = own
		}
		count += max(own, repeated)
	}
	return count
}
