package rewrite

import (
	"go/ast"
	"go/types"
	"slices"
)

// addPrint prints before a statement: a word, and the numbers that only this call can change.
func addPrint(f *function) (changes []Change) {
	for _, s := range f.statements() {
		arguments := `"here"`
		for _, id := range nodes[*ast.Ident](f.decl) {
			v, ok := f.info.Defs[id].(*types.Var)
			if ok && v.Type() == types.Typ[types.Int] && f.isVisible(v, s) && !f.isAddressed(v) && !f.inClosure(s) {
				arguments += ", " + v.Name()
			}
		}
		changes = append(changes, f.change(insert(s.Pos(), "addedfmt.Println("+arguments+"); "), f.importing("fmt", "fmt")))
	}
	return changes
}

func (f *function) isVisible(v *types.Var, at ast.Stmt) bool {
	if v.Parent() == nil || !v.Parent().Contains(at.Pos()) {
		return false
	}
	_, found := v.Parent().Innermost(at.Pos()).LookupParent(v.Name(), at.Pos())
	return found == v
}

// addYield sleeps or yields before a statement. Either is a mere scheduling point.
func addYield(f *function) (changes []Change) {
	for _, s := range f.statements() {
		changes = append(changes,
			f.change(insert(s.Pos(), "addedruntime.Gosched(); "), f.importing("runtime", "runtime")),
			f.change(insert(s.Pos(), "addedtime.Sleep(addedtime.Millisecond); "), f.importing("time", "time")),
		)
	}
	return changes
}

// addStatistic counts the turns of a loop in a local, or calls and spins in an atomic counter.
func addStatistic(f *function) (changes []Change) {
	opening := f.decl.Body.Lbrace + 1
	if f.AtomicAdd && f.decl.Recv != nil && f.decl.Name.IsExported() {
		changes = append(changes, f.countAtomically(f.decl.Body))
	}
	for _, loop := range nodes[ast.Stmt](f.decl) {
		body := loopBody(loop)
		if body == nil || f.inClosure(loop) {
			continue
		}
		changes = append(changes, f.change(
			insert(body.Lbrace+1, " addedTurns++;"),
			insert(opening, " addedTurns := 0; defer func() { addedfmt.Println(addedTurns) }();"),
			f.importing("fmt", "fmt"),
		))
		if f.AtomicAdd && f.spinsOnAtomic(loop) {
			changes = append(changes, f.countAtomically(body))
		}
	}
	return changes
}

func (f *function) countAtomically(block *ast.BlockStmt) Change {
	return f.change(
		insert(block.Lbrace+1, " addedCount.Add(1);"),
		f.importing("atomic", "sync/atomic"),
		f.declaring("var addedCount addedatomic.Int64"),
	)
}

// spinsOnAtomic reports whether a loop's condition repeats an atomic operation on one variable.
// A goroutine is waiting from its first such repeat, so a counter in any other loop could make it wait sooner.
func (f *function) spinsOnAtomic(s ast.Stmt) bool {
	loop, ok := s.(*ast.ForStmt)
	if !ok || loop.Cond == nil || len(nodes[*ast.IndexExpr](loop.Cond)) > 0 {
		return false
	}
	return slices.ContainsFunc(nodes[*ast.CallExpr](loop.Cond), func(call *ast.CallExpr) bool {
		path, _ := f.callee(call)
		return path == "sync/atomic"
	})
}
