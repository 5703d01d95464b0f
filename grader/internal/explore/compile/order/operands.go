package order

import (
	"go/ast"
	"go/token"
	"go/types"
)

// This file holds gc's rules: what an expression's operands are, and which belong to the early phase.

// An operand is a place in the copied syntax that holds an expression.
type operand struct {
	slot *ast.Expr
	// early says that gc evaluates it in the early phase.
	early bool
	// list is set if the operand has several values. It is the list of which it is the only member.
	list *[]ast.Expr
}

// isEarly reports whether e belongs to the early phase wherever it stands.
func (r *rewriter) isEarly(e ast.Expr) bool {
	if r.isFixed(e) {
		return false
	}
	switch e := e.(type) {
	case *ast.CallExpr:
		if r.isConversion(e) {
			return isString(r.typeOf(e.Args[0])) && is[*types.Slice](r.typeOf(e))
		}
		return !r.nilChecks[e]
	case *ast.IndexExpr:
		return is[*types.Map](r.typeOf(e.X))
	case *ast.SliceExpr, *ast.TypeAssertExpr, *ast.KeyValueExpr:
		return true
	}
	return isReceive(e) || isLogical(e)
}

// value describes an operand that is assigned to a variable of type target, or to none if that is nil.
func (r *rewriter) value(slot *ast.Expr, target types.Type) operand {
	boxed := target != nil && isInterface(target) && boxedByAddress(r.typeOf(*slot))
	return operand{slot: slot, early: r.isEarly(*slot) || boxed && r.needsCopy(*slot)}
}

// needsCopy reports whether gc must put e in a temporary to pass its address.
func (r *rewriter) needsCopy(e ast.Expr) bool { return !r.isFixed(e) && !r.isVariable(e) }

// values describes a list of operands. target gives the type that each is assigned to, and may be nil.
func (r *rewriter) values(list *[]ast.Expr, target func(i int) types.Type) []operand {
	var operands []operand
	for i, e := range *list {
		if _, several := r.typeOf(e).(*types.Tuple); several {
			return []operand{{slot: &(*list)[i], early: true, list: list}}
		}
		var t types.Type
		if target != nil {
			t = target(i)
		}
		operands = append(operands, r.value(&(*list)[i], t))
	}
	return operands
}

// operands lists those of a copied expression, from left to right.
func (r *rewriter) operands(e ast.Expr) []operand {
	if r.isFixed(e) {
		return nil
	}
	switch e := e.(type) {
	case *ast.SelectorExpr:
		if r.info.Selections[e] != nil {
			return []operand{r.value(&e.X, nil)}
		}
	case *ast.StarExpr:
		return []operand{r.value(&e.X, nil)}
	case *ast.UnaryExpr:
		return []operand{r.value(&e.X, nil)}
	case *ast.TypeAssertExpr:
		return []operand{r.value(&e.X, nil)}
	case *ast.BinaryExpr:
		return []operand{r.side(&e.X, e.Y), r.side(&e.Y, e.X)}
	case *ast.IndexExpr:
		if m, ok := coreType(r.typeOf(e.X)).(*types.Map); ok {
			return []operand{r.value(&e.X, nil), r.key(&e.Index, m)}
		}
		return []operand{r.value(&e.X, nil), r.value(&e.Index, nil)}
	case *ast.SliceExpr:
		operands := []operand{r.value(&e.X, nil)}
		for _, bound := range []*ast.Expr{&e.Low, &e.High, &e.Max} {
			if *bound != nil {
				operands = append(operands, r.earlyUnlessName(bound))
			}
		}
		return operands
	case *ast.CallExpr:
		return r.callOperands(e)
	case *ast.CompositeLit:
		return r.elements(e)
	case *ast.KeyValueExpr: // of a map literal, whose type elements has noted
		m := r.typeOf(e).(*types.Map)
		return []operand{r.key(&e.Key, m), r.value(&e.Value, m.Elem())}
	}
	return nil
}

func (r *rewriter) earlyUnlessName(slot *ast.Expr) operand {
	return operand{slot: slot, early: !r.isFixed(*slot) && !r.isName(*slot)}
}

// side describes one side of a binary operator. Structs and arrays are compared by address.
func (r *rewriter) side(slot *ast.Expr, other ast.Expr) operand {
	o := r.value(slot, r.typeOf(other))
	if isAggregate(r.typeOf(*slot)) && isAggregate(r.typeOf(other)) && r.needsCopy(*slot) {
		o.early = true
	}
	return o
}

// key describes the key of an element of m.
func (r *rewriter) key(slot *ast.Expr, m *types.Map) operand {
	o := r.value(slot, m.Key())
	if r.isFixed(*slot) {
		return o
	}
	switch keyPassing(m) {
	case byAddress:
		converted := isInterface(m.Key()) && !types.Identical(m.Key(), r.typeOf(*slot))
		o.early = o.early || converted || r.needsCopy(*slot)
	case byCopy:
		o.early = true
	}
	return o
}

func (r *rewriter) callOperands(call *ast.CallExpr) []operand {
	if r.isConversion(call) {
		return []operand{r.value(&call.Args[0], r.typeOf(call))}
	}
	signature, _ := coreType(r.typeOf(call.Fun)).(*types.Signature)
	parameter := func(i int) types.Type {
		if signature == nil || signature.Params().Len() == 0 {
			return nil
		}
		last := signature.Params().Len() - 1
		t := signature.Params().At(min(i, last)).Type()
		if rest, ok := t.(*types.Slice); ok && i >= last && signature.Variadic() && !call.Ellipsis.IsValid() {
			return rest.Elem()
		}
		return t
	}
	return append([]operand{r.value(&call.Fun, nil)}, r.values(&call.Args, parameter)...)
}

// elements lists a literal's values, or the entries of a map literal.
func (r *rewriter) elements(literal *ast.CompositeLit) []operand {
	t := coreType(r.typeOf(literal))
	if pointer, ok := t.(*types.Pointer); ok { // an inner literal whose &T is left out
		t = coreType(pointer.Elem())
	}
	var operands []operand
	for i := range literal.Elts {
		slot := &literal.Elts[i]
		entry, keyed := (*slot).(*ast.KeyValueExpr)
		var target types.Type
		switch t := t.(type) {
		case *types.Map:
			r.typed(entry, t)
			operands = append(operands, operand{slot: slot, early: true})
			continue
		case *types.Slice:
			target = t.Elem()
		case *types.Array:
			target = t.Elem()
		case *types.Struct:
			target = t.Field(i).Type()
			if keyed {
				target = r.typeOf(entry.Key)
			}
		}
		if keyed {
			slot = &entry.Value
		}
		operands = append(operands, r.value(slot, target))
	}
	return operands
}

// assignmentOperands lists what an assignment evaluates: the operands of each place, and then the values.
func (r *rewriter) assignmentOperands(s *ast.AssignStmt) []operand {
	if element, call := r.appendToElement(s); call != nil {
		// gc looks the element up once, after the other arguments.
		call.Args[0] = element
		const callee, firstArgument = 1, 1
		others := r.operands(call)[callee+firstArgument:]
		return append([]operand{r.earlyUnlessName(&element.X), r.earlyUnlessName(&element.Index)}, others...)
	}
	var operands []operand
	for _, place := range s.Lhs {
		operands = append(operands, r.operands(place)...)
	}
	return append(operands, r.values(&s.Rhs, func(i int) types.Type { return r.typeOf(s.Lhs[i]) })...)
}

// appendToElement recognises m[k] = append(m[k], ...), where m and k involve no call.
func (r *rewriter) appendToElement(s *ast.AssignStmt) (*ast.IndexExpr, *ast.CallExpr) {
	element, indexes := s.Lhs[0].(*ast.IndexExpr)
	call, calls := s.Rhs[0].(*ast.CallExpr)
	if s.Tok != token.ASSIGN || len(s.Lhs) != 1 || !indexes || !calls || r.builtin(call) != "append" {
		return nil, nil
	}
	if !is[*types.Map](r.typeOf(element.X)) || !r.samePlace(element, call.Args[0]) {
		return nil, nil
	}
	return element, call
}

// samePlace reports whether two expressions of one statement are alike, and made only of names, constants and operators.
func (r *rewriter) samePlace(a, b ast.Expr) bool {
	plain := true
	ast.Inspect(a, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			plain = plain && (r.isFixed(n) || r.isConversion(n) && is[*types.Basic](r.typeOf(n)))
		case *ast.CompositeLit, *ast.FuncLit, *ast.SliceExpr, *ast.TypeAssertExpr:
			plain = false
		case ast.Expr:
			plain = plain && !isReceive(n)
		}
		return plain
	})
	return plain && types.ExprString(a) == types.ExprString(b)
}
