// Package abstract makes a machine over-approximate a program, by replacing some
// of its values with "unknown": clock readings, random numbers, and the counters
// that it is told to forget. Those would otherwise keep states from repeating.
//
// Whatever is computed from an unknown value is unknown, and a branch on one
// goes both ways. So every real run has its like among the abstract ones, and
// what no abstract run breaks, holds. The converse is false: an abstract failure
// is only a suspicion until the exact machine has run it.
//
// That is so whichever values are forgotten, so a heuristic may choose them. If
// an unknown value is put to any other use, such as an index, the search is
// void, and must be made again with that value kept.
package abstract

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
)

// Kind says where a value comes from.
type Kind uint32

// The kinds of source. A value that comes from several is put down to the first of them in this order.
const (
	NarrowDraw Kind = iota // a random number with few enough values to try each
	WideDraw
	Clock
	Observation // see machine.Observation
	Counter     // the result of an instruction of the student's
)

// Source is where a value comes from, in the form of a cell's tag: a Kind, and the ID of an instruction.
type Source uint32

const kindShift = 28 // the tag's bit is 31, and a Kind takes the three below it

// NewSource names a source.
func NewSource(kind Kind, instr uint32) Source {
	return Source(code.Tag | uint32(kind)<<kindShift | instr)
}

// DrawSource names a draw below n.
func DrawSource(instr uint32, n uint64) Source {
	if n > 0 && n <= reduce.Narrow {
		return NewSource(NarrowDraw, instr)
	}
	return NewSource(WideDraw, instr)
}

// Kind gives the kind of source.
func (s Source) Kind() Kind { return Kind(uint32(s) &^ code.Tag >> kindShift) }

// Instr gives the ID of the instruction.
func (s Source) Instr() uint32 { return uint32(s) & (1<<kindShift - 1) }

// SourceOf gives the source of a computation that has a tagged operand.
func SourceOf(c machine.Computation) Source {
	if c.A.Tagged() && (!c.B.Tagged() || c.A.X <= c.B.X) {
		return Source(c.A.X)
	}
	return Source(c.B.X)
}

// Counts reports whether a computation makes a number that could grow: it is the student's arithmetic, or a semaphore's.
func Counts(c machine.Computation) bool {
	switch c.Op {
	case code.OpSame, code.OpLess:
		return false
	case code.OpArithmetic:
		return c.Instr.Op == code.OpArithmetic && c.Instr.Own
	}
	return c.Instr.Own || c.Instr.Op == code.OpRelease || c.Instr.Op == code.OpAcquire
}

// Unknowns is the machine.Shadow and the machine.View of the abstraction.
type Unknowns struct {
	// Guesses drives the branches on unknown values.
	Guesses
	// Needed, if not 0, is the source of a value that the search can't do without.
	Needed Source
	// Branched holds the sources of the values that have been branched on.
	Branched map[Source]bool
	// Observed says that a goroutine has learned of others with no happens-before edge.
	Observed bool

	options Options
	facts   *reduce.Facts
	// exactClock says that the clock has just one reading in each state, so that keeping it is cheaper than branching on it.
	exactClock bool
}

// Options says what to forget, besides the clock and the draws that Facts.Drawn doesn't hold.
type Options struct {
	// Counters holds the instructions whose results are forgotten, by ID.
	Counters map[uint32]bool
	// Observations lets any TryLock or close fail, any select take its default, and any length be read.
	Observations bool
	// Hurry lets the idle clock move at any time.
	Hurry bool
}

// Attach makes a stepper's machine abstract.
func Attach(s *reduce.Stepper, options Options) *Unknowns {
	u := &Unknowns{options: options, facts: s.Facts, Branched: map[Source]bool{}}
	s.Machine.SetShadow(u)
	s.Machine.ForgetDeadlines()
	u.exactClock = s.Machine.Program.IdleClock
	if !u.exactClock || !s.Facts.Timed {
		s.Machine.TagClock(uint32(NewSource(Clock, 0)))
	}
	if options.Hurry {
		s.Machine.Hurry()
	}
	return u
}

func unknown(source Source) machine.Cell { return machine.Cell{X: uint32(source)} }

// Compute implements machine.Shadow.
func (u *Unknowns) Compute(c machine.Computation) machine.Cell {
	switch {
	case c.A.Tagged() || c.B.Tagged():
		return unknown(SourceOf(c))
	case u.options.Counters[c.Instr.ID] && Counts(c):
		return unknown(NewSource(Counter, c.Instr.ID))
	}
	return c.Result
}

// Tags implements machine.Shadow.
func (u *Unknowns) Tags() bool { return len(u.options.Counters) > 0 }

// Input implements machine.Shadow.
func (u *Unknowns) Input(source uint32, n uint64, value machine.Cell) machine.Cell {
	switch {
	case source == machine.Observation && u.options.Observations:
		return unknown(NewSource(Observation, 0))
	case source == machine.Observation:
		u.Observed = true
	case !u.facts.Drawn[source]:
		return unknown(DrawSource(source, n))
	}
	return value
}

// Branch implements machine.Shadow.
func (u *Unknowns) Branch(condition machine.Cell) bool {
	source := Source(condition.X)
	u.Branched[source] = true
	way, ok := u.Guess()
	if !ok || source.Kind() == NarrowDraw || source.Kind() == Clock && u.exactClock { // trying each value is as cheap, and exact
		u.Use(condition)
	}
	return way
}

// Use implements machine.Shadow.
func (u *Unknowns) Use(c machine.Cell) bool {
	if u.Needed == 0 {
		u.Needed = Source(c.X)
	}
	return false
}

// Number implements machine.View: all unknown values are alike. No time is left to any alarm.
func (u *Unknowns) Number(machine.Cell) machine.Cell { return machine.Cell{X: code.Tag} }

// Hides implements machine.View.
func (u *Unknowns) Hides(uint32, int) bool { return false }

// Sum implements machine.View.
func (u *Unknowns) Sum() uint64 { return 0 }
