package rewrite

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// names is what can be known of the code's identifiers without types.
type names struct {
	topLevel  map[string]bool   // declared in a package or imported into a file
	functions map[string]bool   // declared with a body, methods included
	declared  map[string]bool   // as anything, anywhere
	pacing    map[ast.Node]bool // the pacing statements, and all within them
}

// declarations finds the names that the files declare.
func declarations(trees []*ast.File) *names {
	s := &names{topLevel: map[string]bool{}, functions: map[string]bool{}, declared: map[string]bool{}}
	for _, tree := range trees {
		ast.PreorderStack(tree, nil, func(n ast.Node, stack []ast.Node) bool {
			var ids []*ast.Ident
			top := len(stack) <= 2
			switch n := n.(type) {
			case *ast.FuncDecl:
				ids, top = []*ast.Ident{n.Name}, n.Recv == nil
				s.functions[n.Name.Name] = true
			case *ast.ValueSpec:
				ids = n.Names
			case *ast.TypeSpec:
				ids = []*ast.Ident{n.Name}
			case *ast.ImportSpec:
				ids = []*ast.Ident{n.Name}
			case *ast.Field:
				ids = n.Names
			case *ast.AssignStmt:
				ids = identsOf(n.Lhs...)
			case *ast.RangeStmt:
				ids = identsOf(n.Key, n.Value)
			}
			for _, id := range ids {
				if id != nil {
					s.declared[id.Name] = true
					s.topLevel[id.Name] = s.topLevel[id.Name] || top
				}
			}
			return true
		})
	}
	return s
}

func survey(trees []*ast.File) *names {
	s := declarations(trees)
	s.pacing = map[ast.Node]bool{}
	for _, tree := range trees {
		for _, decl := range tree.Decls {
			if function, ok := decl.(*ast.FuncDecl); ok {
				maps.Copy(s.pacing, s.pacingOf(function))
			}
		}
	}
	return s
}

// selectsAny reports whether the files have a selector x.Name with one of the names.
func selectsAny(trees []*ast.File, names ...string) bool {
	for _, tree := range trees {
		for n := range ast.Preorder(tree) {
			if selector, ok := n.(*ast.SelectorExpr); ok && slices.Contains(names, selector.Sel.Name) {
				return true
			}
		}
	}
	return false
}

func identsOf(list ...ast.Expr) (ids []*ast.Ident) {
	for _, e := range list {
		if id, ok := e.(*ast.Ident); ok {
			ids = append(ids, id)
		}
	}
	return ids
}

func calleeName(call *ast.CallExpr) string {
	switch f := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		return f.Name
	case *ast.SelectorExpr:
		return f.Sel.Name
	}
	return ""
}

const atomicTypes = `(Int32|Int64|Uint32|Uint64|Uintptr|Pointer)`

var (
	atomicFunction = regexp.MustCompile(`^(Load|Swap|CompareAndSwap|Add|And|Or)` + atomicTypes + `$`)
	atomicWrite    = regexp.MustCompile(`^(Store|Swap|CompareAndSwap)` + atomicTypes + `?$`)
	// idle matches the calls that can be repeated for ever to no further effect.
	idle = regexp.MustCompile(`^(Load` + atomicTypes + `?|(Try)?R?Lock|R?Unlock|Gosched|Sleep|[Pp]rint(f|ln)?|len|cap|bool|u?int(8|16|32|64)?)$`)
	// atomicMethods gives the number of arguments, which tells them from sync.Map's.
	atomicMethods = map[string]int{"Load": 0, "TryLock": 0, "TryRLock": 0, "Swap": 1, "Add": 1, "And": 1, "Or": 1, "CompareAndSwap": 2}
	// advancing lists library methods whose names a submission may have used for its own as well.
	advancing = []string{"Add", "Done", "Wait", "Signal", "Push", "Pop", "Remove", "Next", "Prev"}
)

// isAtomicValue reports whether the call is surely a library's, with one result.
func (s *names) isAtomicValue(call *ast.CallExpr) bool {
	name := calleeName(call)
	arguments, isMethod := atomicMethods[name]
	return !s.declared[name] && (isMethod && arguments == len(call.Args) || atomicFunction.MatchString(name))
}

// counts reports whether a statement, apart from the blocks within it, may
// bring a loop nearer to its end: whether it may change anything in a way that
// doing it again would change further. When in doubt it says yes, which only
// makes the engine more patient.
func (s *names) counts(node ast.Node) bool {
	if node == nil {
		return false
	}
	found := false
	ast.Inspect(node, func(n ast.Node) bool {
		if s.pacing[n] {
			return false
		}
		switch n := n.(type) {
		case *ast.BlockStmt:
			for _, stmt := range n.List {
				switch clause := stmt.(type) {
				case *ast.CaseClause:
					found = found || slices.ContainsFunc(clause.List, func(e ast.Expr) bool { return s.counts(e) })
				case *ast.CommClause:
					found = true
				}
			}
			return false
		case *ast.IndexExpr:
			if plain(n) {
				return false // flag[1-id] computes, but keeps nothing
			}
		case *ast.IncDecStmt, *ast.SendStmt, *ast.GoStmt, *ast.RangeStmt:
			found = true
		case *ast.AssignStmt:
			found = found || n.Tok != token.DEFINE && (n.Tok != token.ASSIGN || !all(n.Rhs, s.settles))
		case *ast.UnaryExpr:
			found = found || n.Op != token.NOT && n.Op != token.AND
		case *ast.BinaryExpr:
			if n.Op.Precedence() == token.EQL.Precedence() && plain(n) {
				return false
			}
			found = found || n.Op.Precedence() > token.EQL.Precedence()
		case *ast.CallExpr:
			if calleeName(n) == "Sleep" && all(n.Args, plain) {
				return false
			}
			found = found || !s.isIdle(n)
		}
		return !found
	})
	return found
}

func (s *names) isIdle(call *ast.CallExpr) bool {
	name := calleeName(call)
	if atomicWrite.MatchString(name) && len(call.Args) > 0 {
		return s.settles(call.Args[len(call.Args)-1])
	}
	// The submission's own functions have scheduling points that speak for them.
	return idle.MatchString(name) || printsToConsole(call) || s.functions[name] && !slices.Contains(advancing, name)
}

// printsToConsole reports whether the call is like fmt.Fprintln(os.Stderr, ...).
func printsToConsole(call *ast.CallExpr) bool {
	if !strings.HasPrefix(calleeName(call), "Fprint") || len(call.Args) == 0 {
		return false
	}
	place := types.ExprString(call.Args[0])
	return place == "os.Stdout" || place == "os.Stderr"
}

// settles reports whether assigning e is like key = lock.Swap(true), and unlike node = node.next.
func (s *names) settles(e ast.Expr) bool {
	call, ok := e.(*ast.CallExpr)
	return isConstant(e) || ok && len(call.Args) > 0 && atomicWrite.MatchString(calleeName(call)) && s.isIdle(call)
}

func isConstant(e ast.Expr) bool {
	if id, ok := e.(*ast.Ident); ok {
		return id.Name == "true" || id.Name == "false" || id.Name == "nil"
	}
	_, ok := e.(*ast.BasicLit)
	return ok
}

func all(list []ast.Expr, test func(ast.Expr) bool) bool {
	return !slices.ContainsFunc(list, func(e ast.Expr) bool { return !test(e) })
}
