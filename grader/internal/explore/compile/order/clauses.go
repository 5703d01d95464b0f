package order

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// This file copies the statements that have clauses: switches and selects.

func (r *rewriter) clauses(body *ast.BlockStmt) *ast.BlockStmt {
	list := each(body.List, func(s ast.Stmt) ast.Stmt {
		original := s.(*ast.CaseClause)
		clause := &ast.CaseClause{Case: original.Case, List: each(original.List, r.copy), Colon: original.Colon, Body: each(original.Body, r.statement)}
		if variable, ok := r.info.Implicits[original]; ok {
			r.info.Implicits[clause] = variable
		}
		return clause
	})
	return &ast.BlockStmt{Lbrace: body.Lbrace, List: list, Rbrace: body.Rbrace}
}

func (r *rewriter) valueSwitch(s *ast.SwitchStmt) (before []ast.Stmt, rest ast.Stmt) {
	copied := &ast.SwitchStmt{Switch: s.Switch, Tag: r.copy(s.Tag), Body: r.clauses(s.Body)}
	before = r.header(s.Init, &copied.Tag)
	for _, clause := range copied.Body.List {
		cases := clause.(*ast.CaseClause).List
		for i := range cases {
			if r.misordered([]operand{r.value(&cases[i], nil)}) {
				return append(before, r.chooseClause(copied)...), copied
			}
		}
	}
	return before, copied
}

// chooseClause makes room for the early phases of a switch's cases. It returns statements that
// try the cases in turn and note the clause that matches, and makes s a switch on that number.
func (r *rewriter) chooseClause(s *ast.SwitchStmt) []ast.Stmt {
	const none = -1
	p := &phase{rewriter: r}
	tag := r.truth(s.Pos())
	if s.Tag != nil {
		tag = p.save(s.Tag)
	}
	chosen := r.temporary(types.Typ[types.Int], s.Pos())
	p.add(assignment(chosen, token.DEFINE, r.integer(none, s.Pos())))
	otherwise := blockOf()
	p.add(otherwise)
	for number, statement := range s.Body.List {
		clause := statement.(*ast.CaseClause)
		for _, value := range clause.List {
			early := r.header(nil, &value)
			next := blockOf()
			choose := blockOf(assignment(chosen, token.ASSIGN, r.integer(number, clause.Pos())))
			otherwise.List = append(early, &ast.IfStmt{Cond: r.equal(tag, value), Body: choose, Else: next})
			otherwise = next
		}
		if clause.List != nil {
			clause.List = []ast.Expr{r.integer(number, clause.Pos())}
		}
	}
	s.Tag = chosen
	return p.statements
}

func (r *rewriter) typeSwitch(s *ast.TypeSwitchStmt) (before []ast.Stmt, rest ast.Stmt) {
	var guard ast.Expr
	switch assign := s.Assign.(type) {
	case *ast.ExprStmt:
		guard = assign.X
	case *ast.AssignStmt: // go/ssa takes the variable from each clause
		guard = assign.Rhs[0]
	}
	assertion := *ast.Unparen(guard).(*ast.TypeAssertExpr)
	assertion.X = r.copy(assertion.X)
	return r.header(s.Init, &assertion.X), &ast.TypeSwitchStmt{Switch: s.Switch, Assign: &ast.ExprStmt{X: &assertion}, Body: r.clauses(s.Body)}
}

// selection copies a select statement. gc finishes each channel and each value to send before it starts the next.
func (r *rewriter) selection(s *ast.SelectStmt) (before []ast.Stmt, rest ast.Stmt) {
	var operands []operand
	list := each(s.Body.List, func(statement ast.Stmt) ast.Stmt {
		clause := *statement.(*ast.CommClause)
		clause.Body = each(clause.Body, r.statement)
		switch comm := clause.Comm.(type) {
		case *ast.SendStmt:
			send, both := r.send(comm)
			operands = append(operands, both...)
			clause.Comm = send
		case *ast.ExprStmt:
			receive := r.copy(comm.X)
			operands = append(operands, r.operands(receive)...)
			clause.Comm = &ast.ExprStmt{X: receive}
		case *ast.AssignStmt:
			receive := *comm
			receive.Rhs = each(comm.Rhs, r.copy)
			if temporaries, assign := r.assignLater(comm.Lhs); assign != nil {
				receive.Lhs, receive.Tok = temporaries, token.DEFINE
				clause.Body = slices.Insert(clause.Body, 0, assign)
			}
			operands = append(operands, r.operands(receive.Rhs[0])...)
			clause.Comm = &receive
		}
		return &clause
	})
	for i := range operands {
		operands[i].early = true
	}
	return r.earlyPhase(operands), &ast.SelectStmt{Select: s.Select, Body: &ast.BlockStmt{Lbrace: s.Body.Lbrace, List: list, Rbrace: s.Body.Rbrace}}
}
