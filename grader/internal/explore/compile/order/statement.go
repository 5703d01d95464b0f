package order

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

func (r *rewriter) block(b *ast.BlockStmt) *ast.BlockStmt {
	return &ast.BlockStmt{Lbrace: b.Lbrace, List: each(b.List, r.statement), Rbrace: b.Rbrace}
}

// statement copies a statement, which may be nil, with its early phase in front.
func (r *rewriter) statement(s ast.Stmt) ast.Stmt { return after(r.split(s)) }

// after puts s after some statements, if there are any.
func after(before []ast.Stmt, s ast.Stmt) ast.Stmt {
	if len(before) == 0 {
		return s
	}
	return blockOf(append(before, s)...)
}

// split copies a statement. It returns what must run before it, and the rest.
func (r *rewriter) split(original ast.Stmt) (before []ast.Stmt, rest ast.Stmt) {
	switch s := original.(type) {
	case *ast.BlockStmt:
		return nil, r.block(s)
	case *ast.ExprStmt:
		x := r.copy(s.X)
		return r.earlyPhase(r.operands(x)), &ast.ExprStmt{X: x}
	case *ast.IncDecStmt:
		x := r.copy(s.X)
		return r.earlyPhase(r.operands(x)), &ast.IncDecStmt{X: x, TokPos: s.TokPos, Tok: s.Tok}
	case *ast.GoStmt:
		call := r.copy(s.Call).(*ast.CallExpr)
		return r.earlyPhase(r.operands(call)), &ast.GoStmt{Go: s.Go, Call: call}
	case *ast.DeferStmt:
		call := r.copy(s.Call).(*ast.CallExpr)
		return r.earlyPhase(r.operands(call)), &ast.DeferStmt{Defer: s.Defer, Call: call}
	case *ast.SendStmt:
		send, operands := r.send(s)
		return r.earlyPhase(operands), send
	case *ast.AssignStmt:
		assign := &ast.AssignStmt{Lhs: each(s.Lhs, r.copy), TokPos: s.TokPos, Tok: s.Tok, Rhs: each(s.Rhs, r.copy)}
		return r.earlyPhase(r.assignmentOperands(assign)), assign
	case *ast.ReturnStmt:
		ret := &ast.ReturnStmt{Return: s.Return, Results: each(s.Results, r.copy)}
		return r.earlyPhase(r.values(&ret.Results, func(i int) types.Type { return r.results.At(i).Type() })), ret
	case *ast.DeclStmt:
		return nil, r.variables(s)
	case *ast.LabeledStmt:
		return nil, r.labeled(s)
	case *ast.BranchStmt:
		if s.Tok == token.GOTO {
			return nil, &ast.BranchStmt{TokPos: s.TokPos, Tok: s.Tok, Label: r.gotoLabel(s.Label)}
		}
	case *ast.IfStmt:
		copied := &ast.IfStmt{If: s.If, Cond: r.copy(s.Cond), Body: r.block(s.Body), Else: r.statement(s.Else)}
		return r.header(s.Init, &copied.Cond), copied
	case *ast.ForStmt:
		return r.forLoop(s)
	case *ast.RangeStmt:
		return r.rangeLoop(s)
	case *ast.SwitchStmt:
		return r.valueSwitch(s)
	case *ast.TypeSwitchStmt:
		return r.typeSwitch(s)
	case *ast.SelectStmt:
		return r.selection(s)
	}
	return nil, original
}

// header returns what runs before a statement's controlling expression: init, then the early phase. Either may be nil.
func (r *rewriter) header(init ast.Stmt, control *ast.Expr) (before []ast.Stmt) {
	if init != nil {
		before = append(before, r.statement(init))
	}
	if *control != nil {
		before = append(before, r.earlyPhase([]operand{r.value(control, nil)})...)
	}
	return before
}

func (r *rewriter) send(s *ast.SendStmt) (*ast.SendStmt, []operand) {
	send := &ast.SendStmt{Chan: r.copy(s.Chan), Arrow: s.Arrow, Value: r.copy(s.Value)}
	var element types.Type
	if channel, ok := coreType(r.typeOf(s.Chan)).(*types.Chan); ok {
		element = channel.Elem()
	}
	return send, []operand{r.value(&send.Chan, nil), r.value(&send.Value, element)}
}

// variables makes a statement of each line of a var declaration.
func (r *rewriter) variables(s *ast.DeclStmt) ast.Stmt {
	decl := s.Decl.(*ast.GenDecl)
	if decl.Tok != token.VAR {
		return s
	}
	lines := blockOf()
	for _, original := range decl.Specs {
		spec := *original.(*ast.ValueSpec)
		spec.Values = each(spec.Values, r.copy)
		early := r.earlyPhase(r.values(&spec.Values, func(i int) types.Type { return r.typeOf(spec.Names[i]) }))
		line := &ast.DeclStmt{Decl: &ast.GenDecl{TokPos: decl.TokPos, Tok: token.VAR, Specs: []ast.Spec{&spec}}}
		lines.List = append(lines.List, after(early, line))
	}
	return lines
}

// labeled gives a statement two labels: goto must run its early phase again, while break and continue must name the statement itself.
func (r *rewriter) labeled(s *ast.LabeledStmt) ast.Stmt {
	if isBlank(s.Label) {
		return r.statement(s.Stmt)
	}
	before, rest := r.split(s.Stmt)
	inner := &ast.LabeledStmt{Label: s.Label, Colon: s.Colon, Stmt: rest}
	return &ast.LabeledStmt{Label: r.gotoLabel(s.Label), Colon: s.Colon, Stmt: blockOf(append(before, inner)...)}
}

func (r *rewriter) gotoLabel(name *ast.Ident) *ast.Ident {
	label := r.info.ObjectOf(name)
	if r.gotoLabels[label] == nil {
		r.gotoLabels[label] = r.define(types.NewLabel(label.Pos(), r.pkg, label.Name()))
	}
	return r.gotoLabels[label]
}

// forLoop moves a condition that has an early phase into the body.
func (r *rewriter) forLoop(s *ast.ForStmt) (before []ast.Stmt, rest ast.Stmt) {
	loop := &ast.ForStmt{For: s.For, Cond: r.copy(s.Cond), Post: r.statement(s.Post), Body: r.block(s.Body)}
	before, loop.Init = r.split(s.Init)
	if early := r.header(nil, &loop.Cond); early != nil {
		leave := &ast.IfStmt{Cond: r.not(loop.Cond), Body: blockOf(&ast.BranchStmt{TokPos: s.For, Tok: token.BREAK})}
		loop.Body.List = slices.Insert(loop.Body.List, 0, after(early, leave))
		loop.Cond = nil
	}
	return before, loop
}

func (r *rewriter) rangeLoop(s *ast.RangeStmt) (before []ast.Stmt, rest ast.Stmt) {
	loop := *s
	loop.X = r.copy(s.X)
	loop.Body = r.block(s.Body)
	if s.Value == nil || isBlank(s.Value) {
		loop.X = r.indexesOf(loop.X)
	}
	places := slices.DeleteFunc([]ast.Expr{s.Key, s.Value}, func(e ast.Expr) bool { return e == nil })
	if temporaries, assign := r.assignLater(places); assign != nil {
		loop.Tok = token.DEFINE
		loop.Key = temporaries[0]
		if s.Value != nil {
			loop.Value = temporaries[1]
		}
		loop.Body.List = slices.Insert(loop.Body.List, 0, assign)
	}
	return r.header(nil, &loop.X), &loop
}

// assignLater serves a range or select clause that assigns to places. It returns temporaries for the
// clause to declare, and the statement that copies them to the places; or nothing, if all are mere names.
func (r *rewriter) assignLater(places []ast.Expr) (temporaries []ast.Expr, assign ast.Stmt) {
	if !slices.ContainsFunc(places, func(e ast.Expr) bool { return !r.isName(e) }) {
		return nil, nil
	}
	later := &ast.AssignStmt{Tok: token.ASSIGN}
	for _, place := range places {
		if isBlank(place) {
			temporaries = append(temporaries, r.define(types.NewVar(place.Pos(), r.pkg, "_", types.Typ[types.Invalid])))
			continue
		}
		temporary := r.temporary(r.typeOf(place), place.Pos())
		temporaries = append(temporaries, temporary)
		later.Lhs = append(later.Lhs, place)
		later.Rhs = append(later.Rhs, temporary)
	}
	return temporaries, r.statement(later)
}
