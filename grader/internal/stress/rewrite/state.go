package rewrite

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// Code can change the whole process through these libraries, and through these members of others.
// M stands for a TestMain.
var (
	registries = []string{"encoding/gob", "expvar", "flag", "mime"}
	settings   = []string{"Default", "M", "SetFlags", "SetOutput", "SetPrefix", "Setenv"}
)

// stateful reports whether anything of one run could be left for the next, or
// initialising the package could go wrong. Only variables like `var debug =
// false`, which nothing assigns to, are known to be harmless.
func stateful(trees []*ast.File) bool {
	if selectsAny(trees, settings...) {
		return true
	}
	variables := map[string]bool{}
	for _, tree := range trees {
		if slices.ContainsFunc(tree.Imports, func(spec *ast.ImportSpec) bool { return slices.Contains(registries, importPath(spec)) }) {
			return true
		}
		for _, decl := range tree.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.Name == "init" {
				return true
			}
			if d, ok := decl.(*ast.GenDecl); ok && d.Tok == token.VAR {
				for _, spec := range d.Specs {
					v := spec.(*ast.ValueSpec)
					if len(v.Values) == 0 || !all(v.Values, isHarmless) {
						return true
					}
					for _, id := range v.Names {
						variables[id.Name] = id.Name != "_"
						if id.Name != "_" && v.Type != nil {
							return true // the type may have methods that change it
						}
					}
				}
			}
		}
	}
	return slices.ContainsFunc(trees, func(tree *ast.File) bool { return changesAny(tree, variables) })
}

// isHarmless accepts literals, errors.New("...") and (*T)(nil).
func isHarmless(e ast.Expr) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok {
		return isConstant(e)
	}
	if len(call.Args) != 1 || !isConstant(call.Args[0]) {
		return false
	}
	switch f := ast.Unparen(call.Fun).(type) {
	case *ast.StarExpr:
		return true
	case *ast.SelectorExpr:
		pkg, ok := f.X.(*ast.Ident)
		return ok && pkg.Name == "errors" && f.Sel.Name == "New"
	}
	return false
}

func changesAny(tree *ast.File, variables map[string]bool) bool {
	named := func(e ast.Expr) bool {
		if selector, ok := ast.Unparen(e).(*ast.SelectorExpr); ok && token.IsExported(selector.Sel.Name) {
			// It may be another package's variable.
			return variables[selector.Sel.Name] || types.ExprString(selector.X) == "os" || types.ExprString(selector.X) == "time"
		}
		id, ok := ast.Unparen(e).(*ast.Ident)
		return ok && variables[id.Name]
	}
	for n := range ast.Preorder(tree) {
		var targets []ast.Expr
		switch n := n.(type) {
		case *ast.AssignStmt:
			targets = n.Lhs
		case *ast.IncDecStmt:
			targets = []ast.Expr{n.X}
		case *ast.RangeStmt:
			targets = []ast.Expr{n.Key, n.Value}
		case *ast.UnaryExpr:
			if n.Op == token.AND {
				targets = []ast.Expr{n.X}
			}
		}
		if slices.ContainsFunc(targets, named) {
			return true
		}
	}
	return false
}
