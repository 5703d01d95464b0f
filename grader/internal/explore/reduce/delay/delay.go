// Package delay is the reduction that leaves out delay loops, such as
//
//	for i := 0; i < n; i++ { runtime.Gosched() }
//
// Argument: a loop that must end, can't panic, touches no memory and leaves no
// value behind does nothing but take time, and a goroutine may take any time
// between two operations anyway. So the program without it has the same runs.
//
// Its switch is reduce.Delays. Unlike the other reductions it is applied when
// the program is compiled, since a loop of 10⁹ turns can't be run even once.
package delay

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Finder recognises the delay loops of one program.
type Finder struct {
	idleLibrary func(*ssa.Function) bool
	idle        map[*ssa.Function]bool
	exits       map[*ssa.BasicBlock]edge
}

type edge struct{ from, to *ssa.BasicBlock }

// NewFinder takes the test for the library's functions that have no effect, such as runtime.Gosched.
func NewFinder(idleLibrary func(*ssa.Function) bool) *Finder {
	return &Finder{idleLibrary: idleLibrary, idle: map[*ssa.Function]bool{}, exits: map[*ssa.BasicBlock]edge{}}
}

// Exit gives the one edge by which a delay loop is left, or nils if header starts none.
func (f *Finder) Exit(header *ssa.BasicBlock) (from, to *ssa.BasicBlock) {
	exit, known := f.exits[header]
	if !known {
		f.exits[header] = edge{} // a loop that leads back to itself through a call is none
		exit = f.examine(header)
		f.exits[header] = exit
	}
	return exit.from, exit.to
}

func (f *Finder) examine(header *ssa.BasicBlock) edge {
	body := naturalLoop(header)
	var exits []edge
	for _, block := range body {
		for _, next := range block.Succs {
			if !slices.Contains(body, next) {
				exits = append(exits, edge{block, next})
			}
		}
		if slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool { return !f.harmless(instr) || escapes(instr, body) }) {
			return edge{}
		}
	}
	if len(exits) != 1 || !counts(header, body, exits[0]) || !f.ends(body, header) {
		return edge{}
	}
	return exits[0]
}

// ends reports whether every cycle among the blocks, but those through header, is a delay loop.
func (f *Finder) ends(blocks []*ssa.BasicBlock, header *ssa.BasicBlock) bool {
	open, done := map[*ssa.BasicBlock]bool{}, map[*ssa.BasicBlock]bool{}
	var acyclic func(*ssa.BasicBlock) bool
	acyclic = func(block *ssa.BasicBlock) bool {
		open[block] = true
		onward := block.Succs
		if block != header {
			if _, after := f.Exit(block); after != nil {
				onward = []*ssa.BasicBlock{after}
			}
		}
		for _, next := range onward {
			if next != header && slices.Contains(blocks, next) && !done[next] && (open[next] || !acyclic(next)) {
				return false
			}
		}
		done[block] = true
		return true
	}
	return acyclic(blocks[0])
}

// largest is the most blocks that a delay loop or an idle function may have. It keeps the analysis linear.
const largest = 32

// naturalLoop lists the blocks of the loop that header starts, header first.
func naturalLoop(header *ssa.BasicBlock) []*ssa.BasicBlock {
	var body, todo []*ssa.BasicBlock
	for _, pred := range header.Preds {
		if header.Dominates(pred) {
			body = []*ssa.BasicBlock{header}
			todo = append(todo, pred)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		if !slices.Contains(body, todo[0]) {
			body = append(body, todo[0])
			todo = append(todo, todo[0].Preds...)
		}
		if len(body) > largest {
			return nil
		}
	}
	return body
}

// harmless reports whether an instruction touches no memory and can't fail.
func (f *Finder) harmless(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.If, *ssa.Jump, *ssa.Return, *ssa.Phi, *ssa.ChangeType:
		return true
	case *ssa.Convert:
		return scalar(instr.Type()) && scalar(instr.X.Type())
	case *ssa.UnOp:
		return instr.Op != token.MUL && instr.Op != token.ARROW
	case *ssa.BinOp:
		return scalar(instr.X.Type()) && !mayPanic(instr)
	case *ssa.Call:
		callee, static := instr.Call.Value.(*ssa.Function)
		return static && f.idleFunction(callee)
	}
	return false
}

// mayPanic reports whether an operator could divide by zero, or shift by a negative count.
func mayPanic(op *ssa.BinOp) bool {
	k, fixed := op.Y.(*ssa.Const)
	switch op.Op {
	case token.QUO, token.REM:
		return !fixed || constant.Sign(k.Value) == 0
	case token.SHL, token.SHR:
		return !fixed || constant.Sign(k.Value) < 0
	}
	return false
}

// idleFunction reports whether a call of fn must return, and has no effect.
func (f *Finder) idleFunction(fn *ssa.Function) bool {
	if idle, known := f.idle[fn]; known {
		return idle
	}
	f.idle[fn] = false // recursion need not end
	effect := func(block *ssa.BasicBlock) bool {
		return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool { return !f.harmless(instr) })
	}
	small := len(fn.Blocks) > 0 && len(fn.Blocks) <= largest
	f.idle[fn] = f.idleLibrary(fn) || small && !slices.ContainsFunc(fn.Blocks, effect) && f.ends(fn.Blocks, nil)
	return f.idle[fn]
}

// escapes reports whether an instruction's value is used outside the loop.
func escapes(instr ssa.Instruction, body []*ssa.BasicBlock) bool {
	v, ok := instr.(ssa.Value)
	return ok && slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool { return !slices.Contains(body, use.Block()) })
}

// counts reports whether each turn steps a variable by one towards a fixed bound, at which the loop is left.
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
	// With <= or >=, a variable may wrap round before it passes its bound. One of 64 bits would take centuries.
	wide := basic.Kind() == types.Int || basic.Kind() == types.Int64
	if k, fixed := test.Y.(*ssa.Const); fixed && wide {
		wide = k.Int64() != math.MaxInt64 && k.Int64() != math.MinInt64
	}
	switch step.Op {
	case token.ADD:
		return test.Op == token.LSS || test.Op == token.LEQ && wide
	case token.SUB:
		return test.Op == token.GTR || test.Op == token.GEQ && wide
	}
	return false
}

func scalar(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsInteger|types.IsFloat|types.IsBoolean) != 0
}
