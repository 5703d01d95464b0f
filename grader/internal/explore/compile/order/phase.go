package order

import (
	"go/ast"
	"go/token"
	"go/types"
)

// earlyPhase moves the early parts of some operands into temporaries, and returns the
// statements that set those. It does nothing if go/ssa's own order comes to the same.
func (r *rewriter) earlyPhase(operands []operand) []ast.Stmt {
	if !r.misordered(operands) {
		return nil
	}
	p := &phase{rewriter: r}
	p.hoist(operands...)
	return p.statements
}

// A phase collects the statements of one early phase.
type phase struct {
	*rewriter
	statements []ast.Stmt
}

func (p *phase) add(s ast.Stmt) { p.statements = append(p.statements, s) }

// hoist replaces each early operand, and each early part of the others, by a temporary.
func (p *phase) hoist(operands ...operand) {
	for _, o := range operands {
		e := *o.slot
		if isLogical(e) {
			*o.slot = p.shortCircuit(e.(*ast.BinaryExpr))
			continue
		}
		p.hoist(p.operands(e)...)
		entry, isEntry := e.(*ast.KeyValueExpr)
		switch {
		case isEntry:
			entry.Key = p.save(entry.Key)
			entry.Value = p.save(entry.Value)
		case o.list != nil:
			*o.list = p.saveAll(e)
		case o.early:
			*o.slot = p.save(e)
		}
	}
}

// save evaluates e now, and returns what stands for its value.
func (p *phase) save(e ast.Expr) ast.Expr {
	if p.isFixed(e) {
		return e
	}
	return p.saveAll(e)[0]
}

// saveAll evaluates e now, and returns a temporary for each of its values.
func (p *phase) saveAll(e ast.Expr) []ast.Expr {
	var temporaries []ast.Expr
	for _, t := range components(p.typeOf(e)) {
		temporaries = append(temporaries, p.temporary(t, e.Pos()))
	}
	p.add(&ast.AssignStmt{Lhs: temporaries, Tok: token.DEFINE, Rhs: []ast.Expr{e}})
	return append([]ast.Expr(nil), temporaries...)
}

// shortCircuit does x && y as t := x; if t { t = y }, so that y's early phase stays conditional.
func (p *phase) shortCircuit(e *ast.BinaryExpr) ast.Expr {
	result := p.temporary(p.typeOf(e), e.Pos())
	p.hoist(p.value(&e.X, nil))
	p.add(assignment(result, token.DEFINE, e.X))

	right := &phase{rewriter: p.rewriter}
	right.hoist(p.value(&e.Y, nil))
	right.add(assignment(result, token.ASSIGN, e.Y))
	undecided := result
	if e.Op == token.LOR {
		undecided = p.not(result)
	}
	p.add(&ast.IfStmt{Cond: undecided, Body: blockOf(right.statements...)})
	return result
}

// components lists the types of an expression's values.
func components(t types.Type) []types.Type {
	tuple, several := t.(*types.Tuple)
	if !several {
		return []types.Type{t}
	}
	var all []types.Type
	for v := range tuple.Variables() {
		all = append(all, v.Type())
	}
	return all
}
