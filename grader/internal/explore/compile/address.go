package compile

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/stdlib"
)

// addressOf gives the function that stands for uintptr(p), if the number is only compared with others
// of its kind, as it is to take two locks in order. The machine's cells have no addresses to calculate with.
func (c *compiler) addressOf(v *ssa.Convert) *ssa.Function {
	mirror := c.ssa.ImportedPackage(stdlib.MirrorPath)
	if mirror == nil || !isAddress(v) || slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool { return !comparesAddresses(use) }) {
		return nil
	}
	return mirror.Func("Address")
}

func isAddress(v ssa.Value) bool {
	conversion, ok := v.(*ssa.Convert)
	return ok && conversion.X.Type().Underlying() == types.Typ[types.UnsafePointer] && v.Type().Underlying() == types.Typ[types.Uintptr]
}

func comparesAddresses(instr ssa.Instruction) bool {
	op, ok := instr.(*ssa.BinOp)
	return ok && op.Op.Precedence() == token.EQL.Precedence() && isAddress(op.X) && isAddress(op.Y)
}
