package search

import (
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/abstract"
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/graph"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce/ample"
	"example.com/synclab/grader/internal/explore/schedule"
)

// reduction is what the passes of a proof share, if they move only the goroutines that package ample chooses.
type reduction struct {
	*ample.Chooser
	// cyclic says that the states have cycles. A step back to an earlier state then
	// has all goroutines move, so that every cycle has a state in which they do.
	cyclic bool
	primed bool

	// The rest is of the pass under way. situations has one for each state.
	situations []ample.Situation
	nextReview int
	// void says that the pass must be made again, and fair that it has found what may be a fair cycle.
	void, fair bool
}

// reducible reports whether package ample can serve a case. A scenario's books are hidden from it.
func (c *Case) reducible() bool {
	return c.Program && !c.cycles && c.Off&ample.Reductions != ample.Reductions && ample.Applies(c.Origin.Program)
}

// reduce makes a pass that has yet to begin a reduced one.
func (b *breadthFirst) reduce(r *reduction) {
	const firstReview = 256 // states
	*r = reduction{Chooser: r.Chooser, cyclic: r.cyclic, primed: r.primed, nextReview: firstReview}
	b.reduction = r
	r.Attach(b.stepper)
	if !r.primed {
		r.primed = true
		b.prime()
		r.Attach(b.stepper)
	}
}

// prime shows the chooser some random runs. What it learns only late in a pass may make the pass void.
func (b *breadthFirst) prime() {
	const runs = 6
	m, r := b.stepper.Machine, b.reduction
	start, random := m.Save(nil), rand.New(rand.NewPCG(0, seedStream))
	defer m.Restore(start)
	until := m.Heap.Work + min(budget.Priming, b.stepper.Meter.Left()/8)
	var statuses []machine.Status
	var ready []int
	for run := 0; run < runs; {
		statuses, ready = m.Statuses(statuses[:0]), ready[:0]
		for id, status := range statuses {
			if status.Activity == machine.Ready {
				ready = append(ready, id)
			}
		}
		if m.Heap.Work > until || !b.going() {
			return
		}
		if len(ready) == 0 {
			m.Restore(start)
			run++
			continue
		}
		id := ready[random.IntN(len(ready))]
		r.BeginHere(id, statuses)
		move := schedule.MoveOf(id)
		move.Choice = uint32(random.IntN(8))
		b.stepper.Step(move.Move)
		r.End()
		*b.guesses = abstract.Guesses{}
	}
}

// expandReduced is expand with only the chosen goroutines moved.
func (b *breadthFirst) expandReduced(state int32, from *machine.Snapshot) bool {
	r, x := b.reduction, &b.expansion
	choice := r.Choice(r.situations[state])
	for _, id := range choice.Ample {
		if !b.try(state, from, id) {
			return false
		}
	}
	insufficient := func(e graph.Edge) bool { return e.To == graph.Nowhere || r.cyclic && e.To <= state }
	if slices.ContainsFunc(x.edges, insufficient) {
		for _, id := range choice.Rest {
			if !b.try(state, from, id) {
				return false
			}
		}
	}
	for _, step := range x.steps { // a twin's step would be the same, and could race with this one
		if twin, ok := choice.Twins[int(step.move.Goroutine)]; ok {
			step.move.Goroutine = int32(twin)
			x.steps = append(x.steps, step)
		}
	}
	return true
}

// review checks that a reduced pass still stands, at its end and whenever it has doubled.
func (b *breadthFirst) review() {
	r := b.reduction
	r.nextReview = 2 * b.graph.Len()
	if !r.Valid() {
		r.void = true
		return
	}
	b.eachCycle(b.expanded(0, func(int32) bool { return true }), func(c *graph.Component) {
		r.fair = r.fair || b.mayBeFair(c)
		r.void = r.void || r.fair || !r.cyclic
	})
	r.cyclic = r.cyclic || r.void
}

func (b *breadthFirst) eachCycle(states []int32, visit func(*graph.Component)) {
	meter := b.confirming.Beyond(budget.Telling) // it takes far less than the search has
	b.graph.FindCycles(graph.Cycles{States: states, Keep: func(graph.Edge) bool { return true }, Unfair: true, Visit: visit, Meter: meter})
}

// mayBeFair reports whether a fair run might stay in a component for ever. It can't tell where a timer is stopped, which counts as its turn.
func (b *breadthFirst) mayBeFair(c *graph.Component) (fair bool) {
	r, states := b.reduction, slices.Sorted(slices.Values(c.States))
	var steps []ample.Step
	for _, state := range states {
		for _, e := range b.graph.Out(state) {
			if _, inside := slices.BinarySearch(states, e.To); !inside {
				continue
			}
			if len(b.graph.Effect(e).Stopped) > 0 {
				return true
			}
			steps = append(steps, ample.Step{From: r.situations[state], Goroutine: int(e.Goroutine)})
		}
	}
	starved := r.Starved(steps)
	rest := slices.DeleteFunc(states, func(state int32) bool { return starved(r.situations[state]) })
	if len(rest) == len(c.States) {
		return true
	}
	b.eachCycle(rest, func(inner *graph.Component) { fair = fair || b.mayBeFair(inner) })
	return fair
}
