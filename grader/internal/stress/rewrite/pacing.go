package rewrite

import (
	"go/ast"
	"go/token"
	"maps"
	"regexp"
	"slices"
)

// A pacing statement decides how a wait is spent, and never whether it ends:
//
//	spins++
//	if spins > 100 {
//		time.Sleep(delay)
//		delay *= 2
//	}
//
// It changes only local variables that nothing but pacing statements read, holds
// no loop or jump, and at most sleeps, yields or prints. So a loop that doesn't
// end without it doesn't end with it either, except by a panic, which fails no less.

var (
	// pauses matches the calls that a pacing statement may make for their effect.
	pauses = regexp.MustCompile(`^(Gosched|Sleep|[Pp]rint(f|ln)?)$`)
	// arithmetic matches the calls that only give a number.
	arithmetic = regexp.MustCompile(`^(min|max|len|cap|Duration|u?int(8|16|32|64)?|float(32|64)|N|Int(31|32|63|64)?[nN])$`)
)

// pacingRounds bounds the search for a function's pacing variables. Each round
// follows one more assignment back from a variable that matters.
const pacingRounds = 6

// pacer is a guess at the pacing variables of one function, by name.
type pacer struct {
	*names
	variables map[string]bool
}

// pacingOf returns the pacing statements of a function. It starts from all the
// local variables, and drops those that other statements mention until none does.
func (s *names) pacingOf(function *ast.FuncDecl) map[ast.Node]bool {
	p := pacer{s, map[string]bool{}}
	for n := range ast.Preorder(function) {
		if id, ok := n.(*ast.Ident); ok && !s.topLevel[id.Name] && s.declared[id.Name] {
			p.variables[id.Name] = true
		}
	}
	for range pacingRounds {
		statements, mentioned := p.divide(function)
		before := len(p.variables)
		maps.DeleteFunc(p.variables, func(name string, _ bool) bool { return mentioned[name] })
		if len(p.variables) == before {
			return statements
		}
	}
	return nil
}

// divide finds the statements that are pacing if the guess is right, and the names that all others mention.
func (p pacer) divide(function *ast.FuncDecl) (statements map[ast.Node]bool, mentioned map[string]bool) {
	statements, mentioned = map[ast.Node]bool{}, map[string]bool{}
	ast.Inspect(function, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			mentioned[n.Name] = n.Name != "_"
		case ast.Stmt:
			if p.paces(n) {
				for within := range ast.Preorder(n) {
					statements[within] = true
				}
				return false
			}
		}
		return true
	})
	return statements, mentioned
}

func (p pacer) paces(s ast.Stmt) bool {
	switch s := s.(type) {
	case nil:
		return true
	case *ast.IncDecStmt:
		return p.isVariable(s.X)
	case *ast.AssignStmt:
		return all(s.Lhs, p.isVariable) && all(s.Rhs, p.computes)
	case *ast.DeclStmt:
		return p.declares(s.Decl.(*ast.GenDecl))
	case *ast.ExprStmt:
		call, ok := s.X.(*ast.CallExpr)
		return ok && p.calls(call, pauses)
	case *ast.IfStmt:
		return p.computes(s.Cond) && p.paces(s.Init) && p.paces(s.Body) && p.paces(s.Else)
	case *ast.BlockStmt:
		return !slices.ContainsFunc(s.List, func(s ast.Stmt) bool { return !p.paces(s) })
	}
	return false
}

func (p pacer) declares(decl *ast.GenDecl) bool {
	if decl.Tok != token.VAR || len(decl.Specs) != 1 {
		return false
	}
	spec := decl.Specs[0].(*ast.ValueSpec)
	return len(spec.Names) == 1 && p.isVariable(spec.Names[0]) && all(spec.Values, p.computes)
}

func (p pacer) isVariable(e ast.Expr) bool {
	id, ok := e.(*ast.Ident)
	return ok && (id.Name == "_" || p.variables[id.Name])
}

// computes reports whether e only works out a value.
func (p pacer) computes(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		return p.calls(e, arithmetic)
	case *ast.BinaryExpr:
		return p.computes(e.X) && p.computes(e.Y)
	case *ast.IndexExpr:
		return p.computes(e.X) && p.computes(e.Index)
	}
	return plain(e)
}

// calls reports whether the callee is one of a library's that match, with arguments that only compute.
func (p pacer) calls(call *ast.CallExpr, known *regexp.Regexp) bool {
	name := calleeName(call)
	return known.MatchString(name) && !p.declared[name] && plain(call.Fun) && all(call.Args, p.computes)
}
