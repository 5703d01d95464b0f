package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/abstract"
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/graph"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
)

// breadthFirst is one pass over the states of a case, under one set of facts. Proof and Hunt share it.
type breadthFirst struct {
	*Case
	variant
	stepper  *reduce.Stepper
	graph    *graph.Graph
	store    store
	suspects map[schedule.Claim][]suspect
	// doubts holds the claims that the pass can't rule out, but has no suspect for.
	doubts map[schedule.Claim]bool
	// partial says why some step had more ways to go than were tried.
	partial string
	// next is the first state not yet expanded, and settled the first not yet examined for standstills.
	next, settled int32
	releases      releases
	expansion     expansion
	// unreturned holds a demo's fair cycles in which main has yet to return.
	unreturned []*graph.Component
}

// variant is what a strategy adds to a pass.
type variant struct {
	view machine.View
	// prefix holds the moves that lead to the first state.
	prefix []schedule.Move
	// void reports whether the pass is of no more use.
	void func() bool
	// guesses and abstracted are set in a Proof, and strides in a Hunt.
	guesses    *abstract.Guesses
	abstracted map[abstract.Source]bool
	strides    *strider
	reduction  *reduction
}

// releases is where a client is let out of check.Settle, or the idle clock moves, while others can move.
type releases struct {
	due []release
	// cycles holds the standstill that justifies each.
	cycles map[release]*graph.Component
	// ticked says that the idle clock has moved at all, and unjudged that it has been released since standstills were last sought.
	ticked, unjudged bool
	// likely says that some goroutine seems to spin, so that the states in which a release could be made are worth keeping.
	likely bool
}

type release struct {
	state     int32
	goroutine int
}

// expansion is the steps from the state being expanded.
type expansion struct {
	edges    []graph.Edge
	steps    []tried
	accesses []reduce.Access
	statuses []machine.Status
	races    int // those that the pass has tried to confirm
}

// tried is a step, and its part of expansion.accesses.
type tried struct {
	move       schedule.Move
	start, end int
}

func newBreadthFirst(c *Case, rules reduce.Rules, meter *budget.Meter) *breadthFirst {
	const slack = 48 // cells of garbage; every state's heap is copied, so little is worth keeping
	s := reduce.NewStepper(c.Origin, rules, meter)
	s.Learned = rules.Facts
	s.Slack = slack
	return &breadthFirst{
		Case: c, stepper: s, graph: graph.New(),
		suspects: map[schedule.Claim][]suspect{}, doubts: map[schedule.Claim]bool{},
		releases: releases{cycles: map[release]*graph.Component{}},
	}
}

// search goes on until it is complete, void or out of budget.
func (b *breadthFirst) search(states int) {
	if b.graph.Len() == 0 {
		b.reach(0, graph.Edge{})
	}
	scale := max(1, states/budget.ProgramStates) // whoever asks for more states gets the memory for them
	for b.graph.Len() <= states && !b.store.full(scale) && b.going() {
		switch r := b.reduction; {
		case r != nil && r.Full(scale):
			return
		case r != nil && b.graph.Len() >= r.nextReview:
			b.review()
		case int(b.next) < b.graph.Len():
			if b.expand(b.next) {
				b.next++
			}
		case len(b.releases.due) > 0:
			if b.release(b.releases.due[0]) {
				b.releases.due = b.releases.due[1:]
			}
		case r != nil:
			b.review()
			b.settled = b.next // no cycle is fair, or the pass is void
			return
		case b.settled < b.next || b.releases.unjudged:
			b.findStandstills(b.stepper.Meter)
		default:
			return
		}
	}
}

func (b *breadthFirst) going() bool {
	return !b.stepper.Spent() && !b.stepper.Stale && !b.void() && !b.misreduced()
}

func (b *breadthFirst) misreduced() bool { return b.reduction != nil && b.reduction.void }

// complete reports whether every state has been visited and judged.
func (b *breadthFirst) complete() bool {
	return int(b.next) == b.graph.Len() && len(b.releases.due) == 0 && b.settled == b.next && !b.releases.unjudged && !b.stepper.Stale && !b.misreduced()
}

// reach adds the machine's state, if it is new, and gives its number.
func (b *breadthFirst) reach(from int32, via graph.Edge) int32 {
	m := b.stepper.Machine
	state, isNew := b.graph.Find(b.stepper.Hasher.Hash(b.view))
	if isNew {
		b.expansion.statuses = m.Statuses(b.expansion.statuses[:0])
		b.graph.Add(from, via, b.expansion.statuses)
		b.store.keep(m)
		if r := b.reduction; r != nil {
			r.situations = append(r.situations, r.Look(b.expansion.statuses))
		}
	}
	return state
}

// expand finds the steps from a state, and reports whether it could try them all.
func (b *breadthFirst) expand(state int32) bool {
	statuses, from := b.graph.Statuses(state), b.store.snapshots[state]
	b.expansion.reset()
	obliged := false
	for id, status := range statuses {
		obliged = obliged || status.Activity == machine.Ready
		if b.reduction == nil && (status.Activity == machine.Ready || status.Activity == machine.Resting) && !b.try(state, from, id) {
			return false
		}
	}
	if b.reduction != nil && !b.expandReduced(state, from) {
		return false
	}
	b.findRaces(state)
	settler := schedule.Settler(statuses)
	if !obliged {
		b.judge(schedule.Standstill{Statuses: statuses, Closed: true}, suspect{state: state})
		if settler >= 0 && !b.try(state, from, settler) {
			return false
		}
	}
	b.graph.Extend(state, b.expansion.edges)
	b.store.drop(state, b.releases.likely && obliged && (settler >= 0 || schedule.Sleeper(statuses) >= 0))
	return true
}

func (x *expansion) reset() {
	x.edges = x.edges[:0]
	x.steps = x.steps[:0]
	x.accesses = x.accesses[:0]
}

// try adds the edges of one goroutine's step: one for each choice, and each way of branching on what is unknown.
func (b *breadthFirst) try(state int32, from *machine.Snapshot, id int) bool {
	x, move := &b.expansion, schedule.MoveOf(id)
	release := b.graph.Status(state, id).Activity == machine.Settling
	for options := 1; int(move.Choice) < options; move.Choice++ {
		for more := true; more; more = b.guesses != nil && b.guesses.Next() {
			b.stepper.Machine.Restore(from)
			if b.strides != nil {
				b.strides.profile.Counted = false
			}
			result := b.step(state, move)
			if result.Abandoned() || b.void() {
				return false
			}
			options = max(options, result.Options)
			if result.Partial != "" {
				b.partial = result.Partial
			}
			x.steps = append(x.steps, tried{move, len(x.accesses), len(x.accesses) + len(result.Accesses)})
			x.accesses = append(x.accesses, result.Accesses...)
			b.releases.ticked = b.releases.ticked || result.Ticked
			var effect graph.Effect
			effect.Returns, effect.Claims, effect.Stopped = result.Returns, b.Claims(result), result.Stopped
			effect.Fair, effect.Deeds = result.Fair, result.Deeds
			effect.Release, effect.Ticked = release, result.Ticked
			b.addStep(state, move, &effect)
		}
	}
	return true
}

func (b *breadthFirst) step(state int32, move schedule.Move) *reduce.Result {
	r := b.reduction
	if r == nil {
		return b.stepper.Step(move.Move)
	}
	r.Begin(r.situations[state], int(move.Goroutine))
	defer r.End()
	return b.stepper.Step(move.Move)
}

// addStep adds the edge of the step that has just been made, and in a hunt any strides that begin with it.
func (b *breadthFirst) addStep(state int32, move schedule.Move, effect *graph.Effect) {
	effect.Counted = b.strides != nil && b.strides.profile.Counted
	at := b.addEdge(state, move, effect)
	if at < 0 || !effect.Counted || len(effect.Returns)+len(effect.Claims) > 0 || move.Choice > 1 || b.stepper.Machine.Halted() {
		return
	}
	effect.Stopped = slices.Clone(effect.Stopped)
	if b.strides.stride(b, state, move) {
		effect.Finite = true
		finite := b.graph.NewEdge(move.Move, effect)
		finite.To = b.expansion.edges[at].To
		b.expansion.edges[at] = finite
	}
}

// addEdge adds an edge to the machine's state. It gives its index in the expansion, or -1 if there is its like already.
func (b *breadthFirst) addEdge(state int32, move schedule.Move, effect *graph.Effect) int {
	e := b.graph.NewEdge(move.Move, effect)
	if b.stepper.Machine.Effects.Crash == nil {
		e.To = b.reach(state, e)
	}
	for _, claim := range effect.Claims {
		b.suspect(claim, suspect{state: state, last: new(e)})
	}
	if e.To >= 0 && e.To <= state && len(effect.Returns) == 0 && !b.stepper.Changed() {
		b.releases.likely = true
	}
	x := &b.expansion
	for i := len(x.edges) - 1; i >= 0 && x.edges[i].Goroutine == e.Goroutine; i-- {
		if x.edges[i].To == e.To && b.graph.Effect(x.edges[i]) == b.graph.Effect(e) {
			return -1
		}
	}
	x.edges = append(x.edges, e)
	return len(x.edges) - 1
}

// findRaces compares the next steps of each two goroutines.
func (b *breadthFirst) findRaces(state int32) {
	x := &b.expansion
	for i, first := range x.steps {
		for _, second := range x.steps[:i] {
			if first.move.Goroutine == second.move.Goroutine {
				break
			}
			b.stepper.Machine.Heap.Work += 1 + int64(first.end-first.start)*int64(second.end-second.start)/2
			p, q, found := reduce.Racing(x.accesses[first.start:first.end], x.accesses[second.start:second.end])
			if !found || b.stepper.Stale {
				continue
			}
			// It is confirmed now, since the next pass has other steps.
			b.confirmRace(state, [2]schedule.Move{second.move, first.move}, p.OnData)
			b.stepper.LearnRace(p)
			b.stepper.LearnRace(q)
		}
	}
}

// release makes a move from a state that was expanded before it was known to be in a standstill.
func (b *breadthFirst) release(r release) bool {
	state := r.state
	b.releases.likely = true
	b.releases.unjudged = b.releases.ticked || b.graph.Status(state, r.goroutine).Activity == machine.Sleeping
	from := b.store.snapshots[state]
	if from == nil {
		from = b.recall(state)
	}
	b.expansion.reset()
	if from == nil || !b.try(state, from, r.goroutine) {
		return false
	}
	b.graph.Extend(state, b.expansion.edges)
	return true
}

// recall gets a state's contents back, by following the way to it from the last state whose contents are known.
// It gives nil if the pass can't go on.
func (b *breadthFirst) recall(state int32) *machine.Snapshot {
	m := b.stepper.Machine
	start, way := b.graph.WayFrom(state, func(earlier int32) bool { return b.store.snapshots[earlier] != nil })
	known := b.store.snapshots[start]
	for _, e := range way {
		for arrived := false; !arrived; {
			m.Restore(known)
			r := schedule.NewRun(b.stepper)
			for _, move := range b.movesOf(e) {
				r.Step(move)
			}
			arrived = b.guesses == nil || !m.Halted() && b.graph.Is(e.To, b.stepper.Hasher.Hash(b.view))
			if more := b.guesses != nil && b.guesses.Next(); !b.going() || !arrived && !more {
				b.stepper.Stale = true
				return nil
			}
		}
		if b.guesses != nil {
			*b.guesses = abstract.Guesses{}
		}
		known = m.Save(nil)
		b.store.offer(e.To, known)
	}
	return known
}
