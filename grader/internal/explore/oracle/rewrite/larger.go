package rewrite

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
)

const (
	// leastLimit spares smaller limits, which a scenario's few rivals may be just enough to use up.
	leastLimit = 10
	// mostLimit keeps ten times a limit below 2⁴⁰, as far as the search promises to follow one.
	mostLimit = 1 << 40 / 10
)

func (f *function) tenTimes(e ast.Expr) edit { return replace(e, "(10 * ("+f.source(e)+"))") }

// isLimit reports whether e is a constant of a wide type that may be made ten times larger.
func (f *function) isLimit(e ast.Expr) bool {
	value := f.info.Types[e]
	basic, ok := value.Type.(*types.Basic)
	if !ok || value.Value == nil || !slices.Contains([]types.BasicKind{types.Int, types.Int64, types.UntypedInt}, basic.Kind()) {
		return false
	}
	n, exact := constant.Int64Val(constant.ToInt(value.Value))
	return exact && leastLimit <= n && n <= mostLimit
}

// Only its names, or an attempt in its body, tell a limit on tries from the length of a scan.
var aboutTries = regexp.MustCompile(`(?i)\b(max|re)?(try|tries|spins?|attempts?)\b|Swap|TryLock`)

// raiseLimit allows a loop ten times as many tries. Any finite number is as right or as wrong as another.
func raiseLimit(f *function) (changes []Change) {
	for _, loop := range nodes[ast.Stmt](f.decl) {
		if limit := f.limitOf(loop); limit != nil && aboutTries.MatchString(f.source(loop)) && hasWayOut(loop) {
			changes = append(changes, f.change(f.tenTimes(limit)))
		}
	}
	return changes
}

// hasWayOut reports whether a loop can end before its limit.
func hasWayOut(loop ast.Stmt) bool {
	if loop, ok := loop.(*ast.ForStmt); ok && loop.Cond != nil && len(nodes[*ast.CallExpr](loop.Cond)) > 0 {
		return true
	}
	isBreak := func(s *ast.BranchStmt) bool { return s.Tok == token.BREAK }
	return len(nodes[*ast.ReturnStmt](loop)) > 0 || slices.ContainsFunc(nodes[*ast.BranchStmt](loop), isBreak)
}

// limitOf gives the one constant that a loop counts up to, if the count has no other use. Otherwise it gives nil.
func (f *function) limitOf(s ast.Stmt) ast.Expr {
	switch loop := s.(type) {
	case *ast.RangeStmt:
		if loop.Key == nil && f.isLimit(loop.X) {
			return loop.X
		}
	case *ast.ForStmt:
		post, ok := loop.Post.(*ast.IncDecStmt)
		if !ok || post.Tok != token.INC {
			return nil
		}
		id, ok := post.X.(*ast.Ident)
		// The two mentions are the increment and the comparison.
		if !ok || !f.isLocal(f.info.Uses[id]) || len(f.mentions(f.info.Uses[id])) != 2 {
			return nil
		}
		for _, e := range nodes[*ast.BinaryExpr](loop) {
			if e.Op.Precedence() == token.LSS.Precedence() && f.is(e.X, f.info.Uses[id]) && f.isLimit(e.Y) {
				return e.Y
			}
		}
	}
	return nil
}

// lengthenDelay makes a sleep or an empty loop ten times as long. Nothing may be assumed about speed.
func lengthenDelay(f *function) (changes []Change) {
	if f.tellsTime() {
		return nil
	}
	for _, call := range nodes[*ast.CallExpr](f.decl) {
		if path, name := f.callee(call); path == "time" && name == "Sleep" {
			changes = append(changes, f.change(f.tenTimes(call.Args[0])))
		}
	}
	for _, loop := range nodes[ast.Stmt](f.decl) {
		if limit := f.limitOf(loop); limit != nil && len(loopBody(loop).List) == 0 && !hasWayOut(loop) {
			changes = append(changes, f.change(f.tenTimes(limit)))
		}
	}
	return changes
}

// tellsTime reports whether the submission has a clock or timer by which to notice a longer sleep.
func (f *function) tellsTime() bool {
	for _, object := range f.info.Uses {
		if fn, ok := object.(*types.Func); ok && fn.Pkg() != nil && fn.Pkg().Path() == "time" && fn.Name() != "Sleep" {
			return true
		}
	}
	return false
}
