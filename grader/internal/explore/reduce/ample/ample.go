// Package ample chooses, in each state of a whole program, the goroutines that a search need move.
// It holds three reductions, each with its argument: persistent sets (persistent.go), symmetry
// (symmetry.go) and late parking (late.go).
//
// Together they keep every crash, failure, race and final state. Of fair cycles they keep only whether there
// could be one, which [Chooser.Starved] helps to tell. If so, the search must be made again without them.
//
// What each goroutine may yet do is learned from the search itself, and so may be too little at
// first. The search stands only if [Chooser.Valid] approves of all its choices at the end.
package ample

import (
	"encoding/binary"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
)

// Reductions are those of this package, and the blanking of labels, which is there to give symmetry its chance.
const Reductions = reduce.Persistent | reduce.Symmetry | reduce.Late | reduce.Labels

// Applies reports whether a program meets the reductions' conditions: nothing in it can count the
// goroutines, tell them apart by their ids, or give one priority over another.
func Applies(program *code.Program) bool {
	return !program.NumGoroutine && !program.Identities && !program.Priorities
}

// Chooser makes the choices for the passes of one search. It is their machines' Tracker.
type Chooser struct {
	off     reduce.Set
	futures futures
	parking parking

	m *machine.Machine
	// situations holds the distinct ones of this pass, and index numbers them.
	situations []situation
	index      map[string]Situation
	members    int // of all the situations

	step    step
	stance  machine.Stance
	key     []byte
	current []member
	awaits  []machine.Use
	firsts  map[uint64]int // see twinOf
}

// Situation numbers all that a choice depends on. Many states share one.
type Situation int32

type situation struct {
	members []member // by goroutine
	awaits  []machine.Use
	Choice
	// seed is the goroutine that the persistent set was built round, or -1 if all that can move do.
	seed int
}

// member is a goroutine's part in a situation.
type member struct {
	node  node
	count int32 // as in machine.Stance
	// Its awaits are the situation's from first to last.
	first, last int32
	twin        int16 // a goroutine of a lower id that is just the same, or 0
	standing    standing
}

type standing uint8

const (
	gone standing = iota
	enabled
	waiting  // for another goroutine to use what it awaits
	late     // likewise, and it has yet to park
	sleeping // for the idle clock, which moves only when no one else can
	held     // for some other reason
)

// Choice is the goroutines to move in a state.
type Choice struct {
	// Ample are enough, unless one of their steps ends the program or closes a cycle. Then the Rest must move too.
	Ample, Rest []int
	// Twins maps each of those to one that is not moved because it is just the same, if there is one.
	Twins map[int]int
}

// New makes a Chooser that knows nothing yet, with some reductions switched off.
func New(off reduce.Set) *Chooser {
	return &Chooser{off: off, futures: newFutures(), parking: newParking(), firsts: map[uint64]int{}}
}

func (c *Chooser) on(reduction reduce.Set) bool { return c.off&reduction == 0 }

// Attach begins a pass, with a stepper that has yet to move.
func (c *Chooser) Attach(s *reduce.Stepper) {
	c.m = s.Machine
	c.futures.work = &s.Machine.Heap.Work
	c.situations = nil
	c.index = map[string]Situation{}
	c.members = 0
	c.parking.changed = false
	clear(c.parking.consulted)
	clear(c.parking.silent)
	c.futures.forget()
	s.Machine.Track(c)
	if c.on(reduce.Labels) {
		s.Machine.BlankLabels()
	}
	s.Hasher.Symmetric = c.on(reduce.Symmetry)
}

// Full reports whether the pass has as many situations as there is room for, with scale times the usual room.
func (c *Chooser) Full(scale int) bool {
	const mostMembers = 2 << 20 // at about 60 bytes each, with their share of the index
	return c.members > scale*mostMembers
}

// Look gives the situation of the machine's state.
func (c *Chooser) Look(statuses []machine.Status) Situation {
	const memberWork = 8
	c.m.Heap.Work += memberWork * int64(len(statuses))
	c.current, c.awaits, c.key = c.current[:0], c.awaits[:0], c.key[:0]
	clear(c.firsts)
	for id, status := range statuses {
		var p member
		if status.Activity != machine.Done {
			p = c.describe(id, status.Activity)
		}
		c.current = append(c.current, p)
		c.key = append(c.key, byte(p.standing))
		for _, n := range [...]int32{int32(p.node), p.count, int32(p.twin), p.last - p.first} {
			c.key = binary.AppendUvarint(c.key, uint64(uint32(n)))
		}
	}
	for _, use := range c.awaits {
		c.key = binary.LittleEndian.AppendUint64(c.key, uint64(use.Resource))
	}
	number, known := c.index[string(c.key)]
	if !known {
		number = Situation(len(c.situations))
		c.index[string(c.key)] = number
		c.situations = append(c.situations, c.decide())
		c.members += len(statuses)
	}
	return number
}

func (c *Chooser) describe(id int, activity machine.Activity) member {
	s := &c.stance
	c.m.Stance(id, s)
	p := member{node: c.futures.node(s.Node), standing: held, first: int32(len(c.awaits))}
	switch {
	case activity == machine.Ready && c.parksLate(s):
		p.standing = late
	case activity == machine.Ready:
		p.standing = enabled
	case activity == machine.Sleeping:
		p.standing = sleeping
	case activity == machine.Blocked && !c.m.Alarmed(id):
		p.standing = waiting
	}
	if activity == machine.Ready {
		p.twin = c.twinOf(id, s.Key)
	}
	if p.standing == waiting || p.standing == late || len(s.Awaits) == 1 && s.Awaits[0].Mode&(machine.Adds|machine.Joins) != 0 {
		p.count = int32(s.Count)
		c.awaits = append(c.awaits, s.Awaits...)
	}
	p.last = int32(len(c.awaits))
	return p
}

// decide makes the choice for the situation that Look has just described.
func (c *Chooser) decide() situation {
	s := situation{members: append([]member(nil), c.current...), awaits: append([]machine.Use(nil), c.awaits...), seed: -1}
	movers := s.movers()
	s.Ample = movers
	if len(movers) == 0 {
		s.Ample = s.lastToPark()
	} else if len(movers) > 1 && c.on(reduce.Persistent) {
		s.seed, s.Ample, s.Rest = c.smallestSet(&s, movers)
	}
	s.Twins = s.twins()
	return s
}

// movers lists the goroutines that can move, but for those that are just like another.
func (s *situation) movers() (ids []int) {
	for id, p := range s.members {
		if p.standing == enabled && p.twin == 0 {
			ids = append(ids, id)
		}
	}
	return ids
}

// Choice gives the goroutines to move in a situation.
func (c *Chooser) Choice(s Situation) Choice { return c.situations[s].Choice }

// Valid reports whether every choice of this pass is still right, by all that has been learned since.
func (c *Chooser) Valid() bool {
	if c.parking.changed {
		return false
	}
	if !c.futures.forget() {
		return true
	}
	for i := range c.situations {
		s := &c.situations[i]
		if s.seed >= 0 && len(c.close(s, s.seed, len(s.Ample)+1)) > len(s.Ample) {
			return false
		}
	}
	return true
}
