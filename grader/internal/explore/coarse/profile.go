// Package coarse is a heuristic. It watches a program's counters, and offers a
// hash that ignores those with many values, or keeps only their order, as a
// ticket lock's behaviour does. States with one such hash may have different
// futures. So a search by it proves nothing, and only proposes schedules.
package coarse

import (
	"math/bits"
	"slices"

	"example.com/synclab/grader/internal/explore/abstract"
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
)

// Numbers of distinct values, as a sketch of 256 bits counts them.
const (
	several   = 7   // more than a small case has goroutines, so it is no count of them
	many      = 48  // more than an index over 16 goroutines or a small buffer
	unbounded = 100 // about 128 values, or more
)

// counter is what is known of the results of one instruction.
type counter struct {
	sketch [4]uint64
	// kept says that a result has been part of a state, and used that one has been an index or the like.
	kept, used bool
	operands   [2]uint32 // the tags of its latest operands
}

func (c *counter) values() (n int) {
	for _, word := range c.sketch {
		n += bits.OnesCount64(word)
	}
	return n
}

// link says that one counter was computed from another, or compared with it.
type link struct {
	from, to uint32
	kind     linkKind
}

type linkKind uint8

const (
	derived linkKind = iota
	shifted          // by adding or subtracting
	compared
)

// growth is what is known of the objects of a site that Grows.
type growth struct {
	sizes   uint64 // a sketch
	largest int
}

// Profile is the machine.Shadow that gathers all this. It tags each number with
// the instruction that made it, and changes no value, so the machine stays exact.
type Profile struct {
	// Counted is set whenever an ignored counter is computed.
	Counted bool

	stepper  *reduce.Stepper
	counters []counter // by instruction
	links    map[link]bool
	objects  map[uint32]*growth
	lens
}

// NewProfile knows nothing yet.
func NewProfile(program *code.Program) *Profile {
	p := &Profile{counters: make([]counter, program.Instrs), links: map[link]bool{}, objects: map[uint32]*growth{}}
	p.Refocus()
	return p
}

// Attach has the profile watch a stepper's machine.
func (p *Profile) Attach(s *reduce.Stepper) {
	p.stepper = s
	s.Machine.SetShadow(p)
	s.Machine.TagClock(uint32(abstract.NewSource(abstract.Clock, 0)))
}

// counterOf gives the instruction that made a cell, if it is a counter.
func counterOf(c machine.Cell) (instr uint32, ok bool) {
	source := abstract.Source(c.X)
	return source.Instr(), c.Tagged() && source.Kind() == abstract.Counter
}

// Compute implements machine.Shadow.
func (p *Profile) Compute(c machine.Computation) machine.Cell {
	const fewUnits = 2 // a semaphore's first values decide who gets on, so they are never ignored
	result, id := c.Result, c.Instr.ID
	if makesText(c.Instr) {
		return result
	}
	if source := abstract.SourceOf(c); (c.A.Tagged() || c.B.Tagged()) && source.Kind() != abstract.Counter {
		result.X = uint32(source)
		return result
	}
	made := &p.counters[id]
	if operands := [2]uint32{c.A.X, c.B.X}; operands != made.operands {
		made.operands = operands
		p.link(c)
	}
	semaphore := c.Instr.Op == code.OpRelease || c.Instr.Op == code.OpAcquire
	if !abstract.Counts(c) || semaphore && result.Int() <= fewUnits {
		return result
	}
	bit := code.Mix(result.N, 0) & 255
	made.sketch[bit/64] |= 1 << (bit % 64)
	p.Counted = p.Counted || p.family[id] != exact
	result.X = uint32(abstract.NewSource(abstract.Counter, id))
	return result
}

// makesText reports whether an instruction's result may be a string, whose cell has no room for a tag.
func makesText(in *code.Instr) bool {
	if in.Op == code.OpNative {
		return slices.ContainsFunc(in.Type.Fields, func(f code.Field) bool { return f.Type.Kind == code.KindString })
	}
	return in.Op == code.OpFormat || in.Op == code.OpPieces
}

func (p *Profile) link(c machine.Computation) {
	a, hasA := counterOf(c.A)
	b, hasB := counterOf(c.B)
	if hasA && hasB && (c.Op == code.OpSame || c.Op == code.OpLess || c.Op == code.OpSub) {
		p.links[link{a, b, compared}] = true
		return
	}
	kind := derived
	if c.Op == code.OpAdd || c.Op == code.OpSub || c.Op == code.OpWrap {
		kind = shifted
	}
	if hasA {
		p.links[link{a, c.Instr.ID, kind}] = true
	}
	if hasB {
		p.links[link{b, c.Instr.ID, kind}] = true
	}
}

// Tags implements machine.Shadow.
func (p *Profile) Tags() bool { return true }

// Input implements machine.Shadow. A draw is followed, and always gives 0, until it is seen to decide something.
func (p *Profile) Input(source uint32, n uint64, value machine.Cell) machine.Cell {
	if source != machine.Observation && !p.stepper.Facts.Drawn[source] {
		value.X = uint32(abstract.DrawSource(source, n))
	}
	return value
}

// Branch implements machine.Shadow.
func (p *Profile) Branch(condition machine.Cell) bool {
	p.decides(abstract.Source(condition.X))
	return condition.N != 0
}

// Use implements machine.Shadow.
func (p *Profile) Use(c machine.Cell) bool {
	if instr, ok := counterOf(c); ok {
		p.counters[instr].used = true
	}
	p.decides(abstract.Source(c.X))
	return true
}

// decides has the search try other values of a draw or of the clock, which has been seen to matter.
func (p *Profile) decides(source abstract.Source) {
	s := p.stepper
	switch source.Kind() {
	case abstract.NarrowDraw, abstract.WideDraw:
		s.Stale = s.Stale || !s.Facts.Drawn[source.Instr()]
		s.Facts.Drawn[source.Instr()] = true
	case abstract.Clock:
		s.Stale = s.Stale || !s.Facts.Timed
		s.Facts.Timed = true
	}
}

// Forgettable gives the counters that multiply the states and may well decide nothing, for an abstraction to try.
func (p *Profile) Forgettable() map[uint32]bool {
	all := map[uint32]bool{}
	for id, family := range p.family {
		if family == ignored && p.counters[id].kept && !p.counters[id].used {
			all[uint32(id)] = true
		}
	}
	return all
}

// Values estimates how many values a counter has had, and reports whether it seems to have no end of them.
func (p *Profile) Values(instr uint32) (n int, endless bool) {
	n = p.counters[instr].values()
	return n, n >= unbounded
}

// Growth reports whether the states seem to have no end, and whether that is so even with the Forgettable counters forgotten.
func (p *Profile) Growth() (endless, essential bool) {
	for id, family := range p.family {
		if c := &p.counters[id]; family != exact && c.kept && c.values() >= unbounded {
			endless = true
			essential = essential || family != ignored || c.used
		}
	}
	return endless || len(p.logs) > 0, essential || len(p.logs) > 0
}
