package compile

import (
	"go/types"
	"slices"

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
	if body := header.Succs[0]; header.Comment == "for.loop" && (from == header || body != header && body.Dominates(from)) {
		return
	}
	loop := leadingTo(slices.DeleteFunc(slices.Clone(header.Preds), func(p *ssa.BasicBlock) bool { return !header.Dominates(p) }), header)
	loop[header] = true
	tests := false
	for block := range loop {
		tests = tests || len(block.Succs) > 1
		for _, next := range block.Succs {
			if _, panics := last(next).(*ssa.Panic); !loop[next] && !panics {
				return
			}
		}
	}
	b.emit(code.OpLap, code.None).N = flag(tests)
}

// noteSignal records an instruction that could end another goroutine's wait on a channel or a WaitGroup.
func (c *compiler) noteSignal(instr ssa.Instruction) {
	signals := func(channel ssa.Value) {
		if t, ok := channel.Type().Underlying().(*types.Chan); ok {
			c.program.Signalled = append(c.program.Signalled, c.typeOf(t.Elem()))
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
