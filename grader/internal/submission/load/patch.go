package load

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// patch takes out of a package that Go can build whatever does not type-check against the
// models: the bodies of functions, and the initialisers of variables. The rest can still run.
func (l *loader) patch(u *unit, faults []types.Error) {
	faults = slices.DeleteFunc(faults, func(e types.Error) bool { return e.Soft })
	for _, e := range faults {
		l.excused = append(l.excused, e.Msg)
	}
	// The checker is silent about whatever follows from an earlier error, here or in an import.
	if len(l.excused) == 0 {
		return
	}
	l.program.Patched = true
	broken := func(n ast.Node) bool {
		return slices.ContainsFunc(faults, func(e types.Error) bool { return n.Pos() <= e.Pos && e.Pos < n.End() }) || !u.typed(n)
	}
	for _, file := range u.Files {
		for _, decl := range separate(file.Decls) {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if broken(decl) {
					decl.Body = nil
				}
			case *ast.GenDecl:
				if decl.Tok == token.VAR && broken(decl.Specs[0]) {
					u.unsetAll(declaredBy(decl))
				}
			}
		}
	}
}

func (u *unit) unsetAll(names []*ast.Ident) {
	for _, name := range names {
		if v, ok := u.Info.Defs[name].(*types.Var); ok {
			u.unset(v)
		}
	}
}

// unset makes a variable's value unknown, with those that share its initialiser.
func (u *unit) unset(v *types.Var) {
	if u.Unset == nil {
		u.Unset = map[*types.Var]bool{}
	}
	u.Unset[v] = true
	u.Info.InitOrder = slices.DeleteFunc(u.Info.InitOrder, func(i *types.Initializer) bool {
		if !slices.Contains(i.Lhs, v) {
			return false
		}
		for _, other := range i.Lhs {
			u.Unset[other] = true
		}
		return true
	})
}

// typed reports whether the checker has given a valid type to all that a node names and computes.
func (u *unit) typed(node ast.Node) bool {
	for n := range ast.Preorder(node) {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if u.Info.Uses[n.Sel] == nil {
				return false
			}
		case *ast.Ident:
			switch object := u.Info.ObjectOf(n).(type) {
			case *types.Var, *types.Const, *types.TypeName, *types.Func:
				if invalid(object.Type()) {
					return false
				}
			}
		case *ast.CallExpr, *ast.CompositeLit, *ast.IndexExpr, *ast.BinaryExpr, *ast.StarExpr:
			if t := u.Info.TypeOf(n.(ast.Expr)); t != nil && invalid(t) {
				return false
			}
		}
	}
	return true
}

// invalid reports whether a type is made from one that did not resolve. It doesn't look into a named struct.
func invalid(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case nil:
		return true
	case *types.Basic:
		return t.Kind() == types.Invalid
	case *types.Named:
		return t.Underlying() == types.Typ[types.Invalid]
	case *types.Map:
		return invalid(t.Key()) || invalid(t.Elem())
	case interface{ Elem() types.Type }:
		return invalid(t.Elem())
	case *types.Signature:
		return t.Params().Len() > 0 && invalid(t.Params()) || t.Results().Len() > 0 && invalid(t.Results())
	case *types.Tuple:
		return slices.ContainsFunc(slices.Collect(t.Variables()), func(v *types.Var) bool { return invalid(v.Type()) })
	}
	return false
}
