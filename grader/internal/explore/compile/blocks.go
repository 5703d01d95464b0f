package compile

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// This file finds the blocks of a function that have some property.

// returningBlocks finds the blocks from which a function can return.
func returningBlocks(fn *ssa.Function) map[*ssa.BasicBlock]bool {
	returns := slices.DeleteFunc(slices.Clone(fn.Blocks), func(block *ssa.BasicBlock) bool {
		_, ok := last(block).(*ssa.Return)
		return !ok
	})
	return leadingTo(returns, nil)
}

func last(block *ssa.BasicBlock) ssa.Instruction { return block.Instrs[len(block.Instrs)-1] }

// leadingTo finds the blocks from which there is a way to some others that doesn't pass through a barrier.
func leadingTo(targets []*ssa.BasicBlock, barrier *ssa.BasicBlock) map[*ssa.BasicBlock]bool {
	found := map[*ssa.BasicBlock]bool{}
	for todo := slices.Clone(targets); len(todo) > 0; todo = todo[1:] {
		if block := todo[0]; !found[block] && block != barrier {
			found[block] = true
			todo = append(todo, block.Preds...)
		}
	}
	return found
}

// launchingBlocks finds the blocks of the loops that start goroutines.
func launchingBlocks(fn *ssa.Function) (found map[*ssa.BasicBlock]bool) {
	for _, block := range fn.Blocks {
		if found[block] || !launches(block, 1) {
			continue
		}
		before := leadingTo(block.Preds, nil)
		for todo := slices.Clone(block.Succs); before[block] && len(todo) > 0; todo = todo[1:] {
			if next := todo[0]; before[next] && !found[next] {
				if found == nil {
					found = map[*ssa.BasicBlock]bool{}
				}
				found[next] = true
				todo = append(todo, next.Succs...)
			}
		}
	}
	return found
}

// launches reports whether a block has a go statement, or one within so many calls.
func launches(block *ssa.BasicBlock, calls int) bool {
	return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
		if call, ok := instr.(*ssa.Call); ok && calls > 0 && call.Call.StaticCallee() != nil {
			return slices.ContainsFunc(call.Call.StaticCallee().Blocks, func(inner *ssa.BasicBlock) bool { return launches(inner, calls-1) })
		}
		_, starts := instr.(*ssa.Go)
		return starts
	})
}
