package load

import (
	"go/ast"
	"go/types"
	"slices"
)

// Every test waits for every package to be initialised. So an initialiser that needs something
// with no model would make them all unsupported, though few of them use its variable. Such an
// initialiser is skipped, and its variable left unknown: only a run that uses it is unsupported.

// effects is what some code refers to, through all the functions that it names.
type effects struct {
	unmodelled bool
	variables  []*types.Var
	seen       map[*types.Func]bool
}

// initialisers finds the code behind a package's initialisation.
type initialisers struct {
	owners    map[*types.Package]*unit
	functions map[*types.Func]*ast.FuncDecl
}

// skipUnmodelledInitialisers does that in dependencies and, if there are tests, in the subject and its companions.
func (l *loader) skipUnmodelledInitialisers() {
	if len(l.tests) == 0 && len(l.imports) == 0 {
		return
	}
	x := initialisers{owners: map[*types.Package]*unit{}, functions: map[*types.Func]*ast.FuncDecl{}}
	for _, u := range l.units {
		x.index(u)
	}
	for changed := true; changed; {
		changed = false
		for _, p := range l.program.Packages {
			u := x.owners[p.Types]
			if u.dependency || len(l.tests) > 0 && (u.Role == Subject || u.Role == Companion) {
				changed = x.skipVariables(u) || changed
				changed = x.skipFunctions(u) || changed
			}
		}
	}
}

func (x initialisers) index(u *unit) {
	if u == nil || u.Types == nil {
		return
	}
	x.owners[u.Types] = u
	for _, file := range u.Files {
		for _, decl := range file.Decls {
			fn, isFunc := decl.(*ast.FuncDecl)
			if !isFunc {
				continue
			}
			// A model's own functions run, with a body or without.
			object, ok := u.Info.Defs[fn.Name].(*types.Func)
			if ok && (!u.model || u.real != nil && slices.Contains(u.real.files, file)) {
				x.functions[object] = fn
			}
		}
	}
}

func (x initialisers) skipVariables(u *unit) (skipped bool) {
	for _, initialiser := range slices.Clone(u.Info.InitOrder) {
		if x.effectsOf(u, initialiser.Rhs).unmodelled {
			u.unset(initialiser.Lhs[0])
			skipped = true
		}
	}
	return skipped
}

// skipFunctions empties the init functions that can't run. Any variable that one refers to may have been set by it.
func (x initialisers) skipFunctions(u *unit) (skipped bool) {
	for _, file := range u.Files {
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if !ok || fn.Recv != nil || fn.Name.Name != "init" {
				continue
			}
			e := x.effectsOf(u, fn)
			if !e.unmodelled && fn.Body != nil {
				continue
			}
			for _, v := range e.variables {
				x.owners[v.Pkg()].unset(v)
			}
			fn.Body = &ast.BlockStmt{Lbrace: fn.Type.End(), Rbrace: fn.Type.End()}
			skipped = true
		}
	}
	return skipped
}

func (x initialisers) effectsOf(u *unit, code ast.Node) *effects {
	e := &effects{seen: map[*types.Func]bool{}}
	x.gather(u, code, e)
	return e
}

// gather follows calls. A function that is only named, or written as a literal, is not run by that.
func (x initialisers) gather(u *unit, code ast.Node, e *effects) {
	ast.Inspect(code, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.CallExpr:
			x.gatherCall(u, ast.Unparen(n.Fun), e)
		case *ast.Ident:
			if v, ok := u.Info.Uses[n].(*types.Var); ok && v.Kind() == types.PackageVar {
				owner := x.owners[v.Pkg()]
				e.unmodelled = e.unmodelled || owner.Unset[v]
				if owner.authored() {
					e.variables = append(e.variables, v)
				}
			}
		}
		return true
	})
}

func (x initialisers) gatherCall(u *unit, callee ast.Expr, e *effects) {
	switch callee := callee.(type) {
	case *ast.FuncLit:
		x.gather(u, callee.Body, e)
	case *ast.SelectorExpr:
		x.gatherCall(u, callee.Sel, e)
	case *ast.IndexExpr:
		x.gatherCall(u, callee.X, e)
	case *ast.Ident:
		object, ok := u.Info.Uses[callee].(*types.Func)
		if !ok || e.seen[object.Origin()] || x.functions[object.Origin()] == nil {
			return
		}
		e.seen[object.Origin()] = true
		if fn := x.functions[object.Origin()]; fn.Body == nil {
			e.unmodelled = true
		} else {
			x.gather(x.owners[object.Pkg()], fn.Body, e)
		}
	}
}
