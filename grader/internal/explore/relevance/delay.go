package relevance

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// delayLoop recognises a loop that only passes time: it counts to a bound, so
// it ends, and it leaves nothing behind. Such a loop is not run at all.
func delayLoop(header *ssa.BasicBlock, idle func(ssa.Instruction) bool) (body []*ssa.BasicBlock, exit edge, ok bool) {
	body = naturalLoop(header)
	if body == nil {
		return nil, edge{}, false
	}
	var exits []edge
	for _, block := range body {
		for _, next := range block.Succs {
			if !slices.Contains(body, next) {
				exits = append(exits, edge{block, next})
			} else if next != header && next.Dominates(block) {
				return nil, edge{}, false // an inner loop
			}
		}
		for _, instr := range block.Instrs {
			if !idle(instr) && !selfContained(instr, body) {
				return nil, edge{}, false
			}
		}
	}
	if len(exits) != 1 || !counts(header, body, exits[0]) {
		return nil, edge{}, false
	}
	return body, exits[0], true
}

// naturalLoop lists the blocks of the loop that header starts, if it starts one.
func naturalLoop(header *ssa.BasicBlock) []*ssa.BasicBlock {
	const largest = 16 // a delay loop is small
	var body, todo []*ssa.BasicBlock
	for _, pred := range header.Preds {
		if header.Dominates(pred) {
			body, todo = []*ssa.BasicBlock{header}, append(todo, pred)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		if !slices.Contains(body, todo[0]) {
			body, todo = append(body, todo[0]), append(todo, todo[0].Preds...)
		}
		if len(body) > largest {
			return nil
		}
	}
	return body
}

// selfContained reports whether instr can't fail, and is used only within body.
func selfContained(instr ssa.Instruction, body []*ssa.BasicBlock) bool {
	switch instr := instr.(type) {
	case *ssa.If, *ssa.Jump:
		return true
	case *ssa.Phi, *ssa.Convert, *ssa.ChangeType:
	case *ssa.BinOp:
		_, fixed := instr.Y.(*ssa.Const)
		if !fixed && slices.Contains([]token.Token{token.QUO, token.REM, token.SHL, token.SHR}, instr.Op) {
			return false
		}
	default:
		return false
	}
	v := instr.(ssa.Value)
	return scalar(v.Type()) && !slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool {
		return !slices.Contains(body, use.Block())
	})
}

// counts reports whether the loop steps a variable by one towards a fixed bound.
func counts(header *ssa.BasicBlock, body []*ssa.BasicBlock, exit edge) bool {
	branch, ok := exit.from.Instrs[len(exit.from.Instrs)-1].(*ssa.If)
	if !ok || exit.from.Succs[1] != exit.to {
		return false
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if !ok {
		return false
	}
	if bound, ok := test.Y.(ssa.Instruction); ok && slices.Contains(body, bound.Block()) {
		return false
	}
	variable := test.X
	if next, ok := variable.(*ssa.BinOp); ok {
		variable = next.X
	}
	phi, ok := variable.(*ssa.Phi)
	if !ok || phi.Block() != header {
		return false
	}
	for i, pred := range header.Preds {
		if !slices.Contains(body, pred) {
			continue
		}
		next, ok := phi.Edges[i].(*ssa.BinOp)
		if !ok || next.X != variable || !exit.from.Dominates(pred) || test.X != variable && test.X != ssa.Value(next) || !nears(next, test) {
			return false
		}
	}
	return true
}

// nears reports whether repeating step must make test false.
func nears(step, test *ssa.BinOp) bool {
	by, ok := step.Y.(*ssa.Const)
	basic, _ := step.Type().Underlying().(*types.Basic)
	if !ok || basic == nil || basic.Info()&types.IsInteger == 0 || !constant.Compare(by.Value, token.EQL, constant.MakeInt64(1)) {
		return false
	}
	// With <= or >=, a narrow or unsigned variable may wrap round instead.
	wide := basic.Kind() == types.Int || basic.Kind() == types.Int64
	switch step.Op {
	case token.ADD:
		return test.Op == token.LSS || test.Op == token.LEQ && wide
	case token.SUB:
		return test.Op == token.GTR || test.Op == token.GEQ && wide
	}
	return false
}
