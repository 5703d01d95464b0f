// Package relevance finds the parts of a student's code that can't affect its
// behaviour: back-off counters, statistics, delay loops and debug printing.
// Leaving those out of the state keeps it finite.
//
// It is a backward slice (Weiser, 1981) from everything that has an effect.
// Unlike a slice, it removes almost nothing: inert numbers are still computed,
// so every run is a real one. They are only left out of the hash.
package relevance

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Callee is what a function outside the student's code does.
type Callee uint8

// The sorts of callee.
const (
	Effect      Callee = iota // anything at all
	Pure                      // computes its result from its arguments
	Idle                      // yields or sleeps
	Print                     // prints its operands
	Sprint                    // formats its operands
	Random                    // draws a number
	AtomicValue               // an atomic load, store, swap or add of a number
)

// Input is a program to analyse.
type Input struct {
	// Subject holds the student's reachable functions, and Others the rest.
	Subject, Others []*ssa.Function
	// Dynamic holds the functions that an interface's method may stand for.
	Dynamic map[*ssa.Function]bool
	// Describe is asked about each callee outside Subject.
	Describe func(*ssa.Function) Callee
}

// Slice is what the analysis found. The nil Slice finds everything relevant.
type Slice struct {
	in       Input
	subject  map[*ssa.Function]*function
	values   map[ssa.Value]bool
	done     map[ssa.Instruction]bool
	memory   memory
	pending  []func()
	unneeded map[ssa.Instruction]bool

	appendsTo map[*ssa.Call]types.Object
	lookedAt  map[types.Object]bool
}

// function is the analysis of one of the student's functions.
type function struct {
	flow            *flow
	callers         []*ssa.Call
	effect, results bool
}

// Analyse slices a program. unneeded holds instructions that won't be run.
func Analyse(in Input, unneeded map[ssa.Instruction]bool) *Slice {
	s := &Slice{
		in: in, unneeded: unneeded,
		subject: map[*ssa.Function]*function{},
		values:  map[ssa.Value]bool{},
		done:    map[ssa.Instruction]bool{},

		appendsTo: map[*ssa.Call]types.Object{},
		lookedAt:  map[types.Object]bool{},
	}
	for _, fn := range in.Subject {
		s.subject[fn] = &function{flow: newFlow(fn, s.idle)}
	}
	s.classifyMemory()
	s.findCallers()
	for _, fn := range in.Subject {
		s.seed(fn)
	}
	for len(s.pending) > 0 {
		next := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		next()
	}
	return s
}

// Inert reports whether v is a number or boolean that can't affect behaviour.
func (s *Slice) Inert(v ssa.Value) bool {
	return s != nil && s.subject[v.Parent()] != nil && scalar(v.Type()) && !s.values[v]
}

// Needed reports whether an instruction of the student's can affect behaviour.
func (s *Slice) Needed(instr ssa.Instruction) bool { return s == nil || s.done[instr] }

// InertAt reports whether address holds a number that can't affect behaviour.
func (s *Slice) InertAt(address ssa.Value) bool {
	if s == nil {
		return false
	}
	c := s.memory.classOf[address]
	return c != nil && !c.relevant
}

// Bypass gives the edge by which a pure delay loop is left, if header starts one.
func (s *Slice) Bypass(header *ssa.BasicBlock) (from, to *ssa.BasicBlock) {
	if s == nil || s.subject[header.Parent()] == nil {
		return nil, nil
	}
	exit := s.subject[header.Parent()].flow.bypass[header]
	return exit.from, exit.to
}

func (s *Slice) describe(call *ssa.CallCommon) Callee {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		if name := builtin.Name(); name == "min" || name == "max" {
			return Pure
		}
	}
	if fn := call.StaticCallee(); fn != nil && s.subject[fn] == nil {
		return s.in.Describe(fn)
	}
	return Effect
}

func (s *Slice) idle(instr ssa.Instruction) bool {
	call, ok := instr.(*ssa.Call)
	return s.unneeded[instr] || ok && s.describe(&call.Call) == Idle
}

// findCallers lists the direct calls of each function. The results of a
// function with any other use are relevant.
func (s *Slice) findCallers() {
	for fn := range s.in.Dynamic {
		s.needResults(fn)
	}
	var operands []*ssa.Value
	for _, group := range [][]*ssa.Function{s.in.Subject, s.in.Others} {
		for _, fn := range group {
			for instr := range instructions(fn) {
				operands = instr.Operands(operands[:0])
				if call, ok := instr.(*ssa.Call); ok && s.subject[fn] != nil {
					if callee, ok := call.Call.Value.(*ssa.Function); ok && s.subject[callee] != nil {
						s.subject[callee].callers = append(s.subject[callee].callers, call)
						operands = operands[1:]
					}
				}
				for _, operand := range operands {
					if used, ok := (*operand).(*ssa.Function); ok {
						s.needResults(used)
					}
				}
			}
		}
	}
}

// seed marks what has an effect whatever else does.
func (s *Slice) seed(fn *ssa.Function) {
	flow := s.subject[fn].flow
	for _, latch := range flow.latches {
		s.effectIn(fn, latch) // whether a loop goes round decides whether it ends
	}
	for instr := range instructions(fn) {
		if !s.unneeded[instr] && !flow.bypassed[instr.Block()] && s.hasEffect(instr) {
			s.effect(instr)
		} else if store, ok := instr.(*ssa.Store); ok && mayRaceInLoop(store) {
			s.effectIn(fn, store.Block().Index) // its value is inert, but not whether it happens
		}
	}
}

// mayRaceInLoop reports whether a store is to a field or package variable, from
// a loop: there, unlike after it, the caller is likely to hold no lock.
func mayRaceInLoop(store *ssa.Store) bool {
	switch store.Addr.(type) {
	case *ssa.FieldAddr, *ssa.Global:
		for header := store.Block(); header != nil; header = header.Idom() {
			if slices.Contains(naturalLoop(header), store.Block()) {
				return true
			}
		}
	}
	return false
}

func (s *Slice) hasEffect(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Store:
		return s.memory.classOf[instr.Addr] == nil
	case *ssa.UnOp:
		return instr.Op == token.ARROW || instr.Op == token.MUL && s.memory.classOf[instr.X] == nil
	case *ssa.Call:
		if callee, ok := instr.Call.Value.(*ssa.Function); ok && s.subject[callee] != nil {
			return false // until the callee turns out to have one
		}
		callee := s.describe(&instr.Call)
		return callee != Pure && callee != Idle && callee != Random
	case *ssa.BinOp:
		_, constant := instr.Y.(*ssa.Const)
		return (instr.Op == token.QUO || instr.Op == token.REM) && !constant
	case *ssa.Phi, *ssa.If, *ssa.Jump, *ssa.Return, *ssa.Convert, *ssa.ChangeType, *ssa.Extract,
		*ssa.Field, *ssa.FieldAddr, *ssa.Alloc, *ssa.DebugRef:
		return false
	}
	return true
}

// effect marks an instruction that others could tell was run.
func (s *Slice) effect(instr ssa.Instruction) {
	s.need(instr)
	s.effectIn(instr.Parent(), instr.Block().Index)
}

func (s *Slice) effectIn(fn *ssa.Function, node int) {
	s.needReaching(fn, node)
	if f := s.subject[fn]; !f.effect {
		f.effect = true
		for _, call := range f.callers {
			s.pending = append(s.pending, func() { s.effect(call) })
		}
	}
}

// needReaching marks the branches that decide whether a node of the flow is reached.
func (s *Slice) needReaching(fn *ssa.Function, node int) {
	for _, branch := range s.subject[fn].flow.controllers[node] {
		s.need(branch)
	}
}

func (s *Slice) needResults(fn *ssa.Function) {
	f := s.subject[fn]
	if f == nil || f.results || fn.Signature.Results().Len() == 0 {
		return
	}
	f.results = true
	for instr := range instructions(fn) {
		if _, ok := instr.(*ssa.Return); ok {
			s.need(instr)
		}
	}
}

// need marks that an instruction runs, and on what.
func (s *Slice) need(instr ssa.Instruction) {
	if s.done[instr] {
		return
	}
	s.done[instr] = true
	s.pending = append(s.pending, func() {
		s.needReaching(instr.Parent(), instr.Block().Index)
		for _, operand := range s.inputs(instr) {
			if *operand != nil {
				s.needValue(*operand)
			}
		}
	})
}

// inputs lists the operands that matter as soon as the instruction does.
func (s *Slice) inputs(instr ssa.Instruction) []*ssa.Value {
	call, ok := instr.(*ssa.Call)
	if !ok {
		return instr.Operands(nil)
	}
	if callee, ok := call.Call.Value.(*ssa.Function); ok && s.subject[callee] != nil {
		return nil // each argument matters if its parameter does
	}
	if s.describe(&call.Call) == AtomicValue && s.memory.classOf[call.Call.Args[0]] != nil {
		return []*ssa.Value{&call.Call.Args[0]} // the rest matter if the variable does
	}
	return instr.Operands(nil)
}

func (s *Slice) needValue(v ssa.Value) {
	if s.values[v] || s.subject[v.Parent()] == nil {
		return
	}
	s.values[v] = true
	switch v := v.(type) {
	case *ssa.Parameter:
		for i, param := range v.Parent().Params {
			if param == v {
				for _, call := range s.subject[v.Parent()].callers {
					s.pending = append(s.pending, func() { s.needValue(call.Call.Args[i]) })
				}
			}
		}
	case *ssa.Phi:
		flow := s.subject[v.Parent()].flow
		for _, node := range flow.deciders(v) {
			s.needReaching(v.Parent(), node)
			if branch := flow.branchAt(node); branch != nil {
				s.need(branch)
			}
		}
	case *ssa.Call:
		if callee, ok := v.Call.Value.(*ssa.Function); ok {
			s.needResults(callee)
		}
	}
	s.needClass(s.memory.source[v])
	if instr, ok := v.(ssa.Instruction); ok {
		s.need(instr)
	}
}

func scalar(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsInteger|types.IsFloat|types.IsBoolean) != 0
}

func instructions(fn *ssa.Function) func(func(ssa.Instruction) bool) {
	return func(yield func(ssa.Instruction) bool) {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				if !yield(instr) {
					return
				}
			}
		}
	}
}
