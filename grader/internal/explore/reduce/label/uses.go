package label

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// This file says what each instruction needs.

func (l *Labels) function(fn *ssa.Function) {
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			if !l.follow(instr) {
				l.needOperands(instr)
			}
			if v, ok := instr.(ssa.Value); ok && !l.own[fn] {
				l.need(v)
			}
		}
	}
}

// need is for any use of a value that can't be followed.
func (l *Labels) need(v ssa.Value) {
	t := pointee(v)
	if t != nil && isPlain(t) {
		l.assert(of(lent, v))
		l.assert(of(needed, v))
	} else if isPlain(v.Type()) {
		l.assert(of(needed, v))
	}
}

func (l *Labels) needOperands(instr ssa.Instruction) {
	for _, operand := range instr.Operands(nil) {
		if *operand != nil {
			l.need(*operand)
		}
	}
}

// flow says that a value is needed if a fact holds.
func (l *Labels) flow(into fact, v ssa.Value) {
	if isPlain(v.Type()) {
		l.implies(into, of(needed, v))
	} else {
		l.need(v)
	}
}

// follow deals with an instruction, and reports false if that needs all its operands.
func (l *Labels) follow(instr ssa.Instruction) bool {
	switch v := instr.(type) {
	case *ssa.DebugRef:
		return true
	case *ssa.BinOp:
		return l.binary(v)
	case *ssa.UnOp:
		return l.unary(v)
	case *ssa.Convert:
		return l.conversion(v, v.X)
	case *ssa.ChangeType:
		return l.conversion(v, v.X)
	case *ssa.Phi:
		l.phi(v)
		return true
	case *ssa.Store:
		return l.store(v)
	case *ssa.MakeClosure:
		l.closure(v)
		return true
	case *ssa.MakeInterface:
		return l.operand(v)
	case ssa.CallInstruction:
		return l.call(v)
	case *ssa.Send:
		l.send(v.X)
		return true
	case *ssa.Select:
		for _, arm := range v.States {
			if arm.Send != nil {
				l.send(arm.Send)
			}
		}
		return true
	case *ssa.Extract:
		l.extract(v)
	case *ssa.Field:
		l.implies(of(needed, v), ofField(needed, v.X.Type().Underlying().(*types.Struct).Field(v.Field)))
	case *ssa.FieldAddr:
		l.field(v)
	case *ssa.MakeMap:
		l.expose(v.Type().Underlying().(*types.Map).Key(), false)
	}
	return false
}

func (l *Labels) binary(v *ssa.BinOp) bool {
	if !isPlain(v.X.Type()) {
		l.expose(v.X.Type(), false)
		return false
	}
	l.flow(of(needed, v), v.X)
	l.flow(of(needed, v), v.Y)
	if v.Op == token.QUO || v.Op == token.REM || v.Op == token.SHL || v.Op == token.SHR {
		l.need(v.Y) // it decides whether there is a panic
	}
	return true
}

func (l *Labels) unary(v *ssa.UnOp) bool {
	switch {
	case !isPlain(v.Type()):
		return false
	case v.Op == token.ARROW:
		l.implies(of(needed, v), elementsOf(v.Type()))
	case v.Op != token.MUL:
		l.flow(of(needed, v), v.X)
	case !l.isVariable(v.X):
		return false
	default:
		l.implies(of(needed, v), of(needed, v.X))
		if isCaptured(v.X) {
			l.implies(of(needed, v), of(lent, v.X))
		}
	}
	return true
}

func isCaptured(address ssa.Value) bool {
	_, captured := address.(*ssa.FreeVar)
	return captured
}

func (l *Labels) conversion(v, from ssa.Value) bool {
	if v.Type().Underlying() == types.Typ[types.UnsafePointer] {
		l.expose(from.Type(), true)
	}
	if !isPlain(v.Type()) {
		return false
	}
	l.flow(of(needed, v), from)
	return true
}

func (l *Labels) phi(v *ssa.Phi) {
	for _, edge := range v.Edges {
		switch {
		case isPlain(v.Type()):
			l.flow(of(needed, v), edge)
		case l.isVariable(v) && l.isVariable(edge) && !isCaptured(edge):
			for _, a := range []aspect{needed, lent, changed} {
				l.equate(of(a, v), of(a, edge))
			}
		default:
			l.need(v)
			l.need(edge)
		}
	}
}

func (l *Labels) store(v *ssa.Store) bool {
	if !l.isVariable(v.Addr) {
		return false
	}
	l.flow(of(needed, v.Addr), v.Val)
	if isCaptured(v.Addr) {
		l.assert(of(changed, v.Addr))
	}
	return true
}

func (l *Labels) closure(v *ssa.MakeClosure) {
	for i, free := range v.Fn.(*ssa.Function).FreeVars {
		bound := v.Bindings[i]
		if !l.isVariable(bound) || !l.own[free.Parent()] {
			l.need(bound)
			l.need(free)
			continue
		}
		l.equate(of(needed, free), of(needed, bound))
		l.implies(of(lent, free), of(lent, bound))
		l.implies(of(changed, free), of(changed, bound))
	}
}

func (l *Labels) send(v ssa.Value) {
	if isPlain(v.Type()) {
		l.flow(elementsOf(v.Type()), v)
	} else {
		l.need(v)
	}
}

// extract follows a value that has been received with others.
func (l *Labels) extract(v *ssa.Extract) {
	const firstReceived = 2 // a select gives its case and its ok first
	_, selected := v.Tuple.(*ssa.Select)
	_, received := v.Tuple.(*ssa.UnOp)
	if isPlain(v.Type()) && (selected && v.Index >= firstReceived || received && v.Index == 0) {
		l.implies(of(needed, v), elementsOf(v.Type()))
	}
}

func (l *Labels) field(v *ssa.FieldAddr) {
	field := fieldOf(v)
	l.equate(of(needed, v), ofField(needed, field))
	_, fresh := v.X.(*ssa.Alloc)
	for _, use := range *v.Referrers() {
		_, loads := use.(*ssa.UnOp)
		store, stores := use.(*ssa.Store)
		if !loads && (!stores || !fresh || store.Addr != ssa.Value(v)) {
			l.assert(ofField(changed, field))
		}
	}
}

func (l *Labels) call(v ssa.CallInstruction) bool {
	call := v.Common()
	result := v.Value()
	if result != nil && nameOf(call.StaticCallee()) == "strconv.Itoa" {
		l.flow(of(needed, result), call.Args[0])
		return true
	}
	callee := l.ownCallee(call)
	if callee == nil {
		return false
	}
	for i, arg := range call.Args {
		l.flow(of(needed, callee.Params[i]), arg)
	}
	return true
}

// exposure is a type that is compared, or if deep put in an interface, where formatting can get at all that it leads to.
type exposure struct {
	t    types.Type
	deep bool
}

// expose makes every field of a type needed.
func (l *Labels) expose(t types.Type, deep bool) {
	if l.exposed[exposure{t, deep}] {
		return
	}
	l.exposed[exposure{t, deep}] = true
	switch t := t.Underlying().(type) {
	case *types.Struct:
		for field := range t.Fields() {
			l.assert(ofField(needed, field))
			l.expose(field.Type(), deep)
		}
	case *types.Array:
		l.expose(t.Elem(), deep)
	default:
		if deep {
			l.exposeBeyond(t)
		}
	}
}

func (l *Labels) exposeBeyond(t types.Type) {
	switch t := t.(type) {
	case *types.Pointer:
		l.expose(t.Elem(), true)
	case *types.Slice:
		l.expose(t.Elem(), true)
	case *types.Map:
		l.expose(t.Key(), true)
		l.expose(t.Elem(), true)
	}
}
