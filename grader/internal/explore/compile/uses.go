package compile

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

// noteIntrinsic records what a reachable intrinsic lets the program do.
func (c *compiler) noteIntrinsic(op code.Op) {
	switch uses := &c.program.Uses; op {
	case code.OpDelay, code.OpIdle:
		uses.Timers = uses.Timers || c.program.IdleClock // there, a sleep puts goroutines in order
	case code.OpNow:
		uses.Clock = true
	case code.OpStartTimer:
		uses.Timers = true
	case code.OpRandom:
		uses.Draws = true
	case code.OpTryLock:
		uses.TryLock = true
	case code.OpGoroutines:
		uses.NumGoroutine = true
	case code.OpAwaitLine:
		uses.Prompts = true
	case code.OpSelf:
		uses.Identities = true
	case code.OpTestEnding:
		uses.TestLogs = true
	case code.OpExit:
		uses.Exit = true
	case code.OpSetPriority:
		uses.Priorities = true
	}
}

// notePrint records a use of one of fmt's printing functions that may look at its count of bytes.
func (c *compiler) notePrint(user ssa.Instruction, fn *ssa.Function) {
	path, name := declaredName(fn)
	if path != "fmt" || !strings.HasPrefix(name, "Print") && !strings.HasPrefix(name, "Fprint") {
		return
	}
	call, called := user.(ssa.CallInstruction)
	if !called || call.Common().Value != ssa.Value(fn) || call.Value() != nil && usesFirstResult(call.Value()) {
		c.program.PrintCounts = true
	}
}

func usesFirstResult(call *ssa.Call) bool {
	return slices.ContainsFunc(*call.Referrers(), func(use ssa.Instruction) bool {
		part, ok := use.(*ssa.Extract)
		return !ok || part.Index == 0 && len(*part.Referrers()) > 0
	})
}
