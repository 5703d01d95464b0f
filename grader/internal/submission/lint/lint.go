// Package lint finds an author's mistakes in an exercise's scenarios, by their types and without running them.
package lint

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// Mistake is something wrong at a line of a scenario.
type Mistake struct {
	At      finding.Position
	Message string
	// Fatal says that no grade can rest on the scenario. Any other mistake does harm
	// only on some runs, and the engines refuse it if they meet one.
	Fatal bool
}

// String gives "scenarios.go:9: message".
func (m Mistake) String() string { return fmt.Sprintf("%s: %s", m.At, m.Message) }

// Check lists the channel operations outside a call, and the uses of package check from the
// submission without a Callback. It follows calls from the given scenarios, as far as it can
// tell what is called. The program must have no errors.
func Check(p *load.Program, scenarios []suite.Scenario) []Mistake {
	w := newWalker(p)
	for _, pkg := range p.Packages {
		for _, s := range scenarios {
			if !s.Test && s.Package == pkg.Types.Path() {
				w.enter(w.known[pkg.Types.Scope().Lookup(s.Name)], unknown, nil)
			}
		}
	}
	return sorted(w.mistakes)
}

func sorted(mistakes []Mistake) []Mistake {
	slices.SortFunc(mistakes, func(a, b Mistake) int {
		return cmp.Or(cmp.Compare(a.At.File, b.At.File), a.At.Line-b.At.Line, cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(mistakes)
}

const putInCall = "this channel operation can block: put it in Call.Do"

// judge looks at one node, which is run in the given context. The stack holds the nodes round it.
func (w *walker) judge(n ast.Node, stack []ast.Node, info *types.Info, where context) {
	report := func(message string, fatal bool) {
		w.mistakes = append(w.mistakes, Mistake{w.program.Position(n.Pos()), message, fatal})
	}
	if call, ok := n.(*ast.CallExpr); ok && where == inSubmission {
		if name := checkName(callee(info, call)); slices.Contains(needTurn, name) {
			report(fmt.Sprintf("check.%s called from the submission: wrap it in check.Callback", name), false)
		}
	}
	if where != inScenario {
		return
	}
	switch n := n.(type) {
	case *ast.UnaryExpr:
		if n.Op == token.ARROW && !isSelectCase(n, stack) {
			report(putInCall, true)
		}
	case *ast.RangeStmt:
		if _, ok := info.TypeOf(n.X).Underlying().(*types.Chan); ok {
			report(putInCall, true)
		}
	case *ast.SelectStmt:
		if !slices.ContainsFunc(n.Body.List, func(clause ast.Stmt) bool { return clause.(*ast.CommClause).Comm == nil }) {
			report(putInCall, true)
		}
	case *ast.SendStmt: // filling a buffer before the start is common, and does no harm
		if !isSelectCase(n, stack) {
			report("this send blocks unless its channel has room: put it in Call.Do", false)
		}
	}
}

// needTurn names the members of package check that work only in scenario code.
var needTurn = []string{
	"Advance", "Again", "Call.Do", "Choose", "Data.Read", "Data.Write", "Failf", "Gate.Open", "Gate.Wait",
	"Go", "NoLeak", "NoSpin", "Note", "Notef", "Pause", "Settle", "Setup",
}

// isSelectCase reports whether n is the very operation that a case of a select statement waits for.
func isSelectCase(n ast.Node, stack []ast.Node) bool {
	for _, parent := range slices.Backward(stack) {
		switch parent := parent.(type) {
		case *ast.CommClause:
			return parent.Comm == n
		case *ast.ExprStmt, *ast.AssignStmt, *ast.ParenExpr:
			n = parent
		default:
			return false
		}
	}
	return false
}
