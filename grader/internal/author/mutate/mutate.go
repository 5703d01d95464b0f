// Package mutate makes small mistakes in a correct solution, to see whether a suite notices.
package mutate

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// Mutant is a solution with one change. It may not compile.
type Mutant struct {
	At     finding.Position
	Change string // "drop `l.mu.Lock()`"
	Files  []suite.File
}

// All lists the mutants of files, in the order of their lines.
func All(files []suite.File) ([]Mutant, error) {
	var mutants []Mutant
	for i, f := range files {
		m := mutator{files: files, index: i, fset: token.NewFileSet()}
		file, err := parser.ParseFile(m.fset, f.Name, f.Text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for node := range ast.Preorder(file) {
			m.visit(node)
		}
		slices.SortStableFunc(m.mutants, func(a, b Mutant) int { return a.At.Line - b.At.Line })
		mutants = append(mutants, m.mutants...)
	}
	return mutants, nil
}

// mutator edits the text of one file, so that all other lines stay as they are.
type mutator struct {
	files   []suite.File
	index   int
	fset    *token.FileSet
	mutants []Mutant
}

var otherOperator = map[token.Token]token.Token{
	token.LAND: token.LOR, token.LOR: token.LAND,
	token.LSS: token.LEQ, token.LEQ: token.LSS, token.GTR: token.GEQ, token.GEQ: token.GTR,
}

func (m *mutator) visit(node ast.Node) {
	switch n := node.(type) {
	case *ast.BlockStmt:
		m.statements(n.List)
	case *ast.CaseClause:
		m.statements(n.Body)
	case *ast.CommClause:
		m.statements(n.Body)
	case *ast.IfStmt:
		m.flip(n.Cond)
	case *ast.ForStmt:
		if n.Cond == nil {
			return
		}
		if n.Init == nil && n.Post == nil {
			m.replace(n.For, n.Cond.Pos(), "if ", "make %s an if", m.quote(n))
		}
		m.flip(n.Cond)
	case *ast.SelectorExpr:
		if n.Sel.Name == "Broadcast" {
			m.replace(n.Sel.Pos(), n.Sel.End(), "Signal", "make %s a Signal", m.quote(n))
		}
	case *ast.BinaryExpr:
		if op, ok := otherOperator[n.Op]; ok {
			m.replace(n.OpPos, n.Y.Pos(), op.String()+" ", "put %s for %s in %s", op, n.Op, m.quote(n))
		}
	}
}

func (m *mutator) flip(cond ast.Expr) {
	m.replace(cond.Pos(), cond.End(), "!("+m.text(cond.Pos(), cond.End())+")", "flip %s", m.quote(cond))
}

func (m *mutator) statements(list []ast.Stmt) {
	list = slices.DeleteFunc(slices.Clone(list), idle)
	for i, s := range list {
		text := m.text(s.Pos(), s.End())
		if !declares(s) {
			// Dead code still uses its variables and imports, so this compiles.
			m.replace(s.Pos(), s.End(), "if false { "+text+" }", "drop %s", m.quote(s))
		}
		if i+1 < len(list) && !leaves(list[i+1]) {
			next := list[i+1]
			swapped := m.text(next.Pos(), next.End()) + m.text(s.End(), next.Pos()) + text
			m.replace(s.Pos(), next.End(), swapped, "swap %s and %s", m.quote(s), m.quote(next))
		}
	}
}

// idle reports whether no change to a statement could matter: the clauses of a
// switch aren't statements to move, and a yield is a mere scheduling point.
func idle(s ast.Stmt) bool {
	switch s := s.(type) {
	case *ast.CaseClause, *ast.CommClause, *ast.EmptyStmt:
		return true
	case *ast.ExprStmt:
		if call, ok := s.X.(*ast.CallExpr); ok {
			if fun, ok := call.Fun.(*ast.SelectorExpr); ok {
				return slices.Contains([]string{"runtime.Gosched", "time.Sleep"}, fmt.Sprintf("%s.%s", fun.X, fun.Sel))
			}
		}
	}
	return false
}

func declares(s ast.Stmt) bool {
	switch s := s.(type) {
	case *ast.DeclStmt, *ast.LabeledStmt:
		return true
	case *ast.AssignStmt:
		return s.Tok == token.DEFINE
	}
	return false
}

// leaves marks the statements that a swap would only make a drop of the one before.
func leaves(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	}
	return false
}

func (m *mutator) text(from, to token.Pos) string {
	file := m.fset.File(from)
	return m.files[m.index].Text[file.Offset(from):file.Offset(to)]
}

// quote gives the first line of a node.
func (m *mutator) quote(n ast.Node) string {
	line, _, _ := strings.Cut(m.text(n.Pos(), n.End()), "\n")
	line, _, _ = strings.Cut(line, " //")
	return "`" + strings.TrimRight(line, " {") + "`"
}

func (m *mutator) replace(from, to token.Pos, with, format string, args ...any) {
	file, files := m.fset.File(from), slices.Clone(m.files)
	f := &files[m.index]
	f.Text = f.Text[:file.Offset(from)] + with + f.Text[file.Offset(to):]
	m.mutants = append(m.mutants, Mutant{
		At:     finding.Position{File: f.Name, Line: file.PositionFor(from, false).Line},
		Change: fmt.Sprintf(format, args...),
		Files:  files,
	})
}
