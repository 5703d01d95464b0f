package compile

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

// This file marks what the machine needs to know of a demo: see machine.Deeds.

// markLap emits an OpLap on an edge that closes a loop with no way out but a panic.
func (b *builder) markLap(from, header *ssa.BasicBlock) {
	if b.returning == nil || b.returning[header] || !header.Dominates(from) {
		return
	}
	// A loop with a condition shares its header with an endless one that starts with it.
	if header.Comment == "for.loop" && closesConditional(from, header) {
		return
	}
	loop := leadingTo(slices.DeleteFunc(slices.Clone(header.Preds), func(p *ssa.BasicBlock) bool { return !header.Dominates(p) }), header)
	loop[header] = true
	tests := false
	for block := range loop {
		if branch, ok := last(block).(*ssa.If); ok && !onlyCounts(branch.Cond, map[ssa.Value]bool{}) {
			tests = true
		}
		for _, next := range block.Succs {
			if _, panics := last(next).(*ssa.Panic); !loop[next] && !panics {
				return
			}
		}
	}
	b.emit(code.OpLap, code.None).N = flag(tests)
}

// onlyCounts reports whether a value follows from constants and parameters alone, so that a branch on it waits for nobody.
func onlyCounts(value ssa.Value, seen map[ssa.Value]bool) bool {
	if seen[value] {
		return true
	}
	seen[value] = true
	var operands []ssa.Value
	switch value := value.(type) {
	case *ssa.Const, *ssa.Parameter:
	case *ssa.BinOp:
		operands = []ssa.Value{value.X, value.Y}
	case *ssa.Phi:
		operands = value.Edges
	case *ssa.Call: // the bound of a range over a slice
		callee, builtin := value.Call.Value.(*ssa.Builtin)
		if !builtin || callee.Name() != "len" {
			return false
		}
		_, slice := value.Call.Args[0].Type().Underlying().(*types.Slice)
		return slice && !value.Pos().IsValid()
	default:
		return false
	}
	return !slices.ContainsFunc(operands, func(operand ssa.Value) bool { return !onlyCounts(operand, seen) })
}

// closesConditional reports whether an edge back to a loop's condition comes from that loop's own body.
func closesConditional(from, header *ssa.BasicBlock) bool {
	condition := []*ssa.BasicBlock{header} // && and || have blocks of their own
	var ways []*ssa.BasicBlock
	for i := 0; i < len(condition); i++ {
		for _, next := range condition[i].Succs {
			if !strings.HasPrefix(next.Comment, "cond.") {
				ways = append(ways, next)
			} else if !slices.Contains(condition, next) {
				condition = append(condition, next)
			}
		}
	}
	// A negation swaps the ways, and an empty block is left out. So the body is known by its name, as
	// what the end is not, or by being empty. With none of those, the loop has no condition: for i := 0; ; i++.
	named := func(name string) int {
		return slices.IndexFunc(ways, func(way *ssa.BasicBlock) bool { return way.Comment == name })
	}
	body := named("for.body")
	switch done := named("for.done"); {
	case body >= 0:
	case done >= 0:
		body = slices.IndexFunc(ways, func(way *ssa.BasicBlock) bool { return way != ways[done] })
	default:
		body = slices.Index(ways, header)
	}
	if body < 0 || len(header.Succs) < 2 {
		return false
	}
	if ways[body] == header {
		return slices.Contains(condition, from)
	}
	return ways[body].Dominates(from)
}

// noteSignal records an instruction that could end another goroutine's wait on a channel or a WaitGroup.
func (c *compiler) noteSignal(instr ssa.Instruction) {
	signals := func(channel ssa.Value) {
		if t, ok := channel.Type().Underlying().(*types.Chan); ok {
			c.program.Signalled = append(c.program.Signalled, c.typeOf(t.Elem()))
			if endsOnACondition(instr.Block()) {
				c.program.Promised = append(c.program.Promised, c.typeOf(t.Elem()))
			}
		}
	}
	switch instr := instr.(type) {
	case *ssa.Send:
		signals(instr.Chan)
	case *ssa.Select:
		for _, arm := range instr.States {
			if arm.Send != nil {
				signals(arm.Chan)
			}
		}
	case ssa.CallInstruction:
		switch callee := instr.Common().Value.(type) {
		case *ssa.Builtin:
			if callee.Name() == "close" {
				signals(instr.Common().Args[0])
			}
		case *ssa.Function:
			_, name := declaredName(callee)
			c.program.Done = c.program.Done || name == "WaitGroup.Done" || name == "WaitGroup.Go"
		}
	}
}

// endsOnACondition reports whether a block is the body of an if that returns from inside a loop, and whose condition
// is about the program's own values. The author then means it to run, unlike the clean-up after an error or a closed channel.
func endsOnACondition(block *ssa.BasicBlock) bool {
	if _, returns := last(block).(*ssa.Return); !returns || block.Comment != "if.then" {
		return false
	}
	return !slices.ContainsFunc(block.Preds, func(test *ssa.BasicBlock) bool {
		branch, ok := last(test).(*ssa.If)
		return !ok || isCleanUpTest(branch.Cond) || !leadingTo(test.Preds, nil)[test]
	})
}

// isCleanUpTest reports whether a condition is a comparison with nil, or a result such as a receive's ok.
func isCleanUpTest(condition ssa.Value) bool {
	switch condition := condition.(type) {
	case *ssa.Extract:
		return true
	case *ssa.BinOp:
		constant, ok := condition.Y.(*ssa.Const)
		return ok && constant.IsNil()
	}
	return false
}
