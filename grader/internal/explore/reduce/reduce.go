// Package reduce groups a machine's actions into steps, between which a search
// switches goroutines. With every reduction off, each action is a step. Each
// reduction lets some actions share a step, or leaves out work that has no
// effect, where that provably changes no verdict. Each is one file, with its
// argument and its conditions.
//
// Wherever steps end, the machine runs real Go. So a mistake here could lose a
// failure, but never invent one.
//
// Some conditions can't be known in advance, such as that a variable is never
// written. Those are assumed, and checked on every action of the search. One
// that fails becomes one of the [Facts], and the search starts again. That is
// sound by induction on a real run: up to the first action that breaks an
// assumption the reduction is valid, so the search meets that action too.
package reduce

import (
	"maps"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// Set is a set of reductions.
type Set uint16

// The reductions, each named after its file. Delays is package delay, Labels package label, and those between are in package ample.
const (
	Private Set = 1 << iota
	RaceFree
	ReadOnly
	Movers
	Untimed
	Prints
	Delays
	Persistent
	Symmetry
	Late
	Labels

	All = Labels<<1 - 1
)

// Names names each reduction.
var Names = map[Set]string{
	Private: "private", RaceFree: "race-free", ReadOnly: "read-only", Movers: "movers", Untimed: "untimed", Prints: "prints", Delays: "delays",
	Persistent: "persistent", Symmetry: "symmetry", Late: "late", Labels: "labels",
}

// Rules decide where steps end, so a schedule means something only together with its rules.
type Rules struct {
	// Off holds the reductions that are switched off.
	Off   Set
	Facts *Facts
	// Turns is how many turns of loops and calls one step may compute for. It must be positive.
	Turns int
	// SuddenCrash lets a crash end the step that causes it. Otherwise others may
	// run first, which matters only if a crash doesn't settle every verdict.
	SuddenCrash bool
	// LoneCounts has an Add to a WaitGroup, or a Wait, begin a step if any access has come before it. Package ample
	// can then see the count in the state that the step is made from.
	LoneCounts bool
	// SlowClock makes the time that passes before a clock is read, or a timer set, a choice of the step's.
	SlowClock bool
}

// Frozen gives the same rules with facts that no later learning changes.
func (r Rules) Frozen() Rules {
	r.Facts = r.Facts.Clone()
	return r
}

func (r Rules) on(reduction Set) bool { return r.Off&reduction == 0 }

// Facts are what runs have shown about a program. They only grow.
type Facts struct {
	classes []classFacts // by class of variable; see code.Site
	// watched says that some call keeps track of its waiting.
	watched bool
	// Timed says that a reading of the clock has decided something.
	Timed bool
	// Drawn holds the random draws, by source, whose values are each tried.
	Drawn map[uint32]bool
}

// classFacts is a set of things that are true of a class of variables.
type classFacts uint8

const (
	written classFacts = 1 << iota // after the first go statement, and once others could reach it
	plainly                        // accessed without synchronization, likewise
	racy
)

// NewFacts knows nothing yet.
func NewFacts(program *code.Program) *Facts {
	return &Facts{classes: make([]classFacts, program.Classes), Drawn: map[uint32]bool{}}
}

// Clone makes an independent copy.
func (f *Facts) Clone() *Facts {
	clone := *f
	clone.classes = slices.Clone(f.classes)
	clone.Drawn = maps.Clone(f.Drawn)
	return &clone
}
