package relevance

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Printing adds to unneeded the instructions of fn that only print plain
// values. Printing anything else may run a method or read shared memory, so
// that is really done. own is the student's package.
func Printing(fn *ssa.Function, own *types.Package, describe func(*ssa.Function) Callee, unneeded map[ssa.Instruction]bool) {
	p := printing{own, describe, unneeded}
	for instr := range instructions(fn) {
		call, ok := instr.(*ssa.Call)
		if !ok || len(*call.Referrers()) > 0 && !p.onlyDiscarded(call) {
			continue
		}
		if builtin, ok := call.Call.Value.(*ssa.Builtin); ok && (builtin.Name() == "print" || builtin.Name() == "println") {
			p.drop(call)
		} else if callee := call.Call.StaticCallee(); callee != nil && describe(callee) == Print {
			p.dropFormatting(call)
		}
	}
}

type printing struct {
	own      *types.Package
	describe func(*ssa.Function) Callee
	unneeded map[ssa.Instruction]bool
}

// onlyDiscarded recognises `_, _ = fmt.Println()`, and drops the results.
func (p printing) onlyDiscarded(call *ssa.Call) bool {
	for _, use := range *call.Referrers() {
		if part, ok := use.(*ssa.Extract); !ok || len(*part.Referrers()) > 0 {
			return false
		}
	}
	for _, use := range *call.Referrers() {
		p.unneeded[use] = true
	}
	return true
}

// dropFormatting drops a variadic call, and the packing of its operands.
func (p printing) dropFormatting(call *ssa.Call) {
	operands := call.Call.Args[len(call.Call.Args)-1]
	if _, none := operands.(*ssa.Const); none {
		p.drop(call)
		return
	}
	slice, ok := operands.(*ssa.Slice)
	if !ok {
		return
	}
	array, ok := slice.X.(*ssa.Alloc)
	if !ok || array.Comment != "varargs" {
		return
	}
	packing := []ssa.Instruction{call, slice, array}
	for _, use := range *array.Referrers() {
		if element, ok := use.(*ssa.IndexAddr); ok {
			store := (*element.Referrers())[0].(*ssa.Store)
			if boxed, ok := store.Val.(*ssa.MakeInterface); !ok || !p.plain(boxed.X.Type()) {
				return
			}
			packing = append(packing, element, store)
		}
	}
	p.drop(packing...)
}

func (p printing) plain(t types.Type) bool {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() == p.own && named.NumMethods() > 0 {
		return false
	}
	_, ok := t.Underlying().(*types.Basic)
	return ok
}

// drop removes instructions, and then the text that was made only for them.
func (p printing) drop(instrs ...ssa.Instruction) {
	for _, instr := range instrs {
		p.unneeded[instr] = true
	}
	for _, instr := range instrs {
		for _, operand := range instr.Operands(nil) {
			if source, ok := (*operand).(ssa.Instruction); ok && !p.unneeded[source] && p.unused(*operand) {
				p.dropSource(source)
			}
		}
	}
}

func (p printing) unused(v ssa.Value) bool {
	return !slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool { return !p.unneeded[use] })
}

func (p printing) dropSource(source ssa.Instruction) {
	switch source := source.(type) {
	case *ssa.MakeInterface:
		p.drop(source)
	case *ssa.BinOp:
		if source.Op == token.ADD {
			p.drop(source)
		}
	case *ssa.Call:
		if callee := source.Call.StaticCallee(); callee != nil {
			switch p.describe(callee) {
			case Sprint:
				p.dropFormatting(source)
			case Pure:
				p.drop(source)
			}
		}
	}
}
