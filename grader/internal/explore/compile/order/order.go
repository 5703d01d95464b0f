// Package order rewrites type-checked syntax so that go/ssa, which works strictly
// from left to right, reads memory when the gc compiler's code does, and no more of it.
//
// The spec leaves open when a variable is read relative to the calls beside it. gc
// (cmd/compile/internal/walk/order.go) runs a statement in two phases. The early
// phase does, from left to right and each with its own operands: calls, those of
// built-in functions too; receives; && and ||; slicings; map reads; type assertions;
// conversions from a string to a slice; the entries of map literals; and a few
// operands that the run time takes by address. The late phase does the rest, which
// includes reading variables, fields and elements. Where go/ssa would mix the two,
// this package moves the early phase into temporaries before the statement:
//
//	return result, <-done    becomes    t := <-done; return result, t
//
// It also removes reads that only go/ssa makes: of an array whose length alone is
// needed, of a whole struct on the way to a promoted field or method, and of *p in
// &*p. The read in _ = x stays, since the race detector sees it.
//
// It follows the code built with -race, so that both engines judge the same program.
// An ordinary build differs in two ways: it leaves map reads, and assertions to
// pointer-shaped types, to the late phase.
//
// It departs from gc in these ways:
//   - The late phase goes from left to right. gc's order there shows only in a
//     program that has a race, in which of two panics comes first, and in what an
//     assignment to several places has stored when one of its operands panics.
//   - A value whose type is a type parameter is never taken to be passed by address.
//   - A struct or array that is no variable, on the left of == or !=, is evaluated
//     before the calls on the right, and not after them.
//   - In for _, a[f()] = range s, the element of s is read before f is called.
package order

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
)

// Rewrite returns the files and type information from which to build a package's SSA.
// It leaves its arguments unchanged, and keeps every position. The result is for go/ssa
// alone: it finds variables by object, so the new syntax pays no heed to Go's scopes.
func Rewrite(pkg *types.Package, files []*ast.File, info *types.Info) ([]*ast.File, *types.Info) {
	r := &rewriter{
		pkg: pkg,
		info: &types.Info{
			Types: maps.Clone(info.Types), Defs: maps.Clone(info.Defs), Uses: maps.Clone(info.Uses),
			Implicits: maps.Clone(info.Implicits), Selections: maps.Clone(info.Selections),
			Instances: info.Instances, Scopes: info.Scopes, FileVersions: map[*ast.File]string{},
		},
		aliased:      aliasedVariables(files, info),
		gotoLabels:   map[types.Object]*ast.Ident{},
		initializers: map[ast.Expr]ast.Expr{},
		nilChecks:    map[*ast.CallExpr]bool{},
	}
	var rewritten []*ast.File
	for _, original := range files {
		file := *original
		file.Decls = each(file.Decls, r.declaration)
		r.info.FileVersions[&file] = info.FileVersions[original]
		rewritten = append(rewritten, &file)
	}
	for _, init := range info.InitOrder {
		r.info.InitOrder = append(r.info.InitOrder, &types.Initializer{Lhs: init.Lhs, Rhs: r.initializers[init.Rhs]})
	}
	return rewritten, r.info
}

// A rewriter copies one package's syntax, and adds the types of the copies to info.
type rewriter struct {
	pkg  *types.Package
	info *types.Info
	// aliased holds the local variables that a call could change.
	aliased map[types.Object]bool
	// gotoLabels gives, for each label, the new one that goto statements use.
	gotoLabels map[types.Object]*ast.Ident
	// initializers maps the value of each package-level variable to its copy.
	initializers map[ast.Expr]ast.Expr
	// nilChecks holds the calls that stand for &*p. They belong to the late phase.
	nilChecks map[*ast.CallExpr]bool
	// results are those of the function being copied.
	results *types.Tuple
}

func (r *rewriter) declaration(decl ast.Decl) ast.Decl {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if fn, ok := r.info.Defs[decl.Name].(*types.Func); ok && decl.Body != nil {
			copied := *decl
			copied.Body = r.body(fn.Signature(), decl.Body)
			return &copied
		}
	case *ast.GenDecl:
		if decl.Tok == token.VAR {
			copied := *decl
			copied.Specs = each(decl.Specs, func(spec ast.Spec) ast.Spec {
				variables := *spec.(*ast.ValueSpec)
				variables.Values = each(variables.Values, r.initializer)
				return &variables
			})
			return &copied
		}
	}
	return decl
}

func (r *rewriter) body(signature *types.Signature, body *ast.BlockStmt) *ast.BlockStmt {
	outer := r.results
	r.results = signature.Results()
	copied := r.block(body)
	r.results = outer
	return copied
}

// initializer copies the value of a package-level variable.
func (r *rewriter) initializer(original ast.Expr) ast.Expr {
	value := r.copy(original)
	r.wrapEarlyPhase(&value)
	r.initializers[original] = value
	return value
}

// wrapEarlyPhase orders an expression outside any function, by putting it in a function
// of its own. There gc sets each element of a literal in a statement of its own.
func (r *rewriter) wrapEarlyPhase(slot *ast.Expr) {
	value := *slot
	if address, ok := value.(*ast.UnaryExpr); ok && address.Op == token.AND {
		value = address.X
	}
	if literal, ok := value.(*ast.CompositeLit); ok && !is[*types.Map](r.typeOf(literal)) {
		for _, element := range r.operands(literal) {
			r.wrapEarlyPhase(element.slot)
		}
		return
	}
	values := []ast.Expr{*slot}
	resultType := r.typeOf(*slot)
	if early := r.earlyPhase(r.values(&values, nil)); early != nil {
		*slot = r.callOfLiteral(value.Pos(), resultType, append(early, &ast.ReturnStmt{Return: value.Pos(), Results: values}))
	}
}

// each maps a list to a new one. It keeps nil, which marks a default clause.
func each[T any](list []T, change func(T) T) []T {
	if list == nil {
		return nil
	}
	changed := make([]T, len(list))
	for i, item := range list {
		changed[i] = change(item)
	}
	return changed
}
