package relevance

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// A history is a slice in a field or package variable that is appended to and
// never looked at. It would keep every state from repeating, so its appends add
// nothing. The load and the store stay, since they can race.

// History reports whether an append only adds to a history.
func (s *Slice) History(call *ssa.Call) bool {
	if s == nil {
		return false
	}
	variable, appends := s.appendsTo[call]
	return appends && !s.lookedAt[variable]
}

// sliceVariable names the field or package variable at an address, if it holds a slice.
func sliceVariable(address ssa.Value) types.Object {
	var variable types.Object
	switch v := address.(type) {
	case *ssa.Global:
		variable = v.Object()
	case *ssa.FieldAddr:
		variable = pointee(v.X).Underlying().(*types.Struct).Field(v.Field).Origin()
	}
	if variable == nil || !isSlice(variable.Type()) {
		return nil
	}
	return variable
}

func isSlice(t types.Type) bool {
	_, ok := t.Underlying().(*types.Slice)
	return ok
}

// noteHistory classifies one instruction's use of an operand.
func (s *Slice) noteHistory(instr ssa.Instruction, operand ssa.Value) {
	if field, ok := instr.(*ssa.Field); ok {
		s.lookedAt[field.X.Type().Underlying().(*types.Struct).Field(field.Field).Origin()] = true
	}
	variable := sliceVariable(operand)
	if store, ok := instr.(*ssa.Store); variable == nil || ok && store.Val != operand {
		return
	}
	if call := extension(instr, variable); call != nil {
		s.appendsTo[call] = variable
	} else {
		s.lookedAt[variable] = true
	}
}

// extension gives the call in `v = append(v, …)`, if instr is that load of v.
func extension(instr ssa.Instruction, variable types.Object) *ssa.Call {
	load, ok := instr.(*ssa.UnOp)
	if !ok || load.Op != token.MUL || len(*load.Referrers()) != 1 {
		return nil
	}
	call, ok := (*load.Referrers())[0].(*ssa.Call)
	if !ok || len(*call.Referrers()) != 1 {
		return nil
	}
	builtin, _ := call.Call.Value.(*ssa.Builtin)
	store, _ := (*call.Referrers())[0].(*ssa.Store)
	if builtin == nil || builtin.Name() != "append" || call.Call.Args[0] != ssa.Value(load) || store == nil || sliceVariable(store.Addr) != variable {
		return nil
	}
	return call
}
