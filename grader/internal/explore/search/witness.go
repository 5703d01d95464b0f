package search

import (
	"cmp"
	"maps"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/graph"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
)

// suspect is where in the graph a claim can be shown: in a state, by a last
// step from it, or by going round a component that holds it.
type suspect struct {
	state  int32
	last   *graph.Edge
	cycle  *graph.Component
	victim int
	// endless is as in schedule.Witness.
	endless bool
}

// doubtful reports whether a suspect's cycle may only look like one.
func (s suspect) doubtful() bool { return s.cycle != nil && s.cycle.Counted }

// suspect keeps the few best suspects for each claim. Only where states were merged can one fail and another hold.
func (b *breadthFirst) suspect(claim schedule.Claim, s suspect) {
	const kept = 4
	order := func(x, y suspect) int {
		if x.doubtful() != y.doubtful() && x.doubtful() {
			return 1
		} else if x.doubtful() != y.doubtful() {
			return -1
		}
		return cmp.Compare(x.state, y.state)
	}
	all := b.suspects[claim]
	if at, found := slices.BinarySearchFunc(all, s, order); !found && at < kept {
		b.suspects[claim] = slices.Insert(all[:min(len(all), kept-1)], at, s)
	}
}

// conclude judges what has been searched, and reports whether the exact machine bears out every claim.
func (b *breadthFirst) conclude() (confirmed bool) {
	if b.stepper.Stale {
		return false // its moves were made under other facts than those that it has now
	}
	// Summing up takes far less than the search did, and without it the search would be lost.
	const stateWork = 400
	meter := b.confirming.Beyond(budget.SummingUp + stateWork*int64(b.graph.Len()))
	if b.reduction == nil && (b.settled < b.next || b.releases.unjudged) {
		settled, unjudged := b.settled, b.releases.unjudged
		b.findStandstills(meter)
		b.settled = settled
		b.releases.unjudged = unjudged
	}
	b.judgeDemo(meter)
	for victim := range b.callers() {
		b.findStarvation(victim, meter)
		b.findOvertaking(victim, meter)
		b.findBlocking(victim, meter)
	}
	confirmed = !meter.Spent()
	order := func(a, b schedule.Claim) int {
		return cmp.Or(cmp.Compare(a.Property, b.Property), cmp.Compare(a.Kind, b.Kind))
	}
	for _, claim := range slices.SortedFunc(maps.Keys(b.suspects), order) {
		for _, where := range b.suspects[claim] {
			if b.Wants(claim) {
				b.confirmSuspect(claim, where)
			}
		}
		confirmed = confirmed && b.Witness(claim) != nil
	}
	for claim := range b.doubts {
		confirmed = confirmed && b.Witness(claim) != nil
	}
	return confirmed
}

// confirmSuspect tries the tidiest way to a suspect, and then the first, which is real even where states were merged.
func (b *breadthFirst) confirmSuspect(claim schedule.Claim, where suspect) {
	meter := b.confirming.Beyond(budget.SummingUp + int64(b.graph.Len())*100)
	route, first := graph.Route{Tidy: true, Meter: meter, Guide: towards(where.state)}, b.graph.FirstWay(where.state)
	var loop []graph.Edge
	switch {
	case claim.Kind == finding.Overtaking:
		route.Guide = b.towardsOvertaking(claim.Property, where.victim)
		first = b.graph.FindRoute(graph.Route{Guide: route.Guide, Meter: meter})
	case where.last != nil:
		route.Guide = func(_ int, _ int32, e graph.Edge) (int, bool) {
			return 0, slices.Contains(b.graph.Effect(e).Claims, claim)
		}
		first = append(first, *where.last)
	case where.cycle != nil:
		loop = b.graph.FindLoop(where.cycle, where.state, where.victim, meter)
		if loop == nil {
			return
		}
	}
	for _, way := range b.ways(route, first) {
		w := &schedule.Witness{Claim: claim, Victim: where.victim, Endless: where.endless, Path: b.moves(0, way, meter), Loop: b.moves(where.state, loop, meter)}
		if b.confirm(w) {
			return
		}
	}
}

func (b *breadthFirst) confirm(w *schedule.Witness) bool {
	w.Rules = b.stepper.Frozen()
	w.Path = slices.Concat(b.prefix, w.Path)
	if b.reduction != nil && b.Witness(w.Claim) != nil {
		return true
	}
	b.Confirm(w)
	if b.reduction != nil && b.Witness(w.Claim) == w {
		b.sampled[w.Claim] = true
	}
	return b.Witness(w.Claim) == w
}

func (b *breadthFirst) ways(tidy graph.Route, first []graph.Edge) [][]graph.Edge {
	if len(first) == 0 {
		return [][]graph.Edge{nil}
	}
	if b.reduction != nil { // other ways may exchange the goroutines' ids
		return [][]graph.Edge{first}
	}
	if way := b.graph.FindRoute(tidy); way != nil && !slices.Equal(way, first) {
		return [][]graph.Edge{way, first}
	}
	return [][]graph.Edge{first}
}

func towards(state int32) graph.Guide {
	return func(_ int, _ int32, e graph.Edge) (int, bool) { return 0, e.To == state }
}

// towardsOvertaking counts the entries by others while a victim waits.
func (b *breadthFirst) towardsOvertaking(property string, victim int) graph.Guide {
	return func(count int, from int32, e graph.Edge) (int, bool) {
		n, waiting := schedule.Overtakes(b.stepper.Machine, victim, b.graph.Status(from, victim), b.graph.Effect(e).Returns)
		if !waiting {
			return 0, false
		}
		call := b.call(from, victim)
		return min(count+n, call.Bound+1), count+n > call.Bound && call.Overtaking == property
	}
}

// confirmRace tries the ways to a state from which two moves race.
func (b *breadthFirst) confirmRace(state int32, racers [2]schedule.Move, onData bool) {
	const mostTries = 8 // in a pass; where races are spurious they are also many
	known := b.Witness(schedule.RaceClaim)
	b.doubts[schedule.RaceClaim] = true
	if !b.Wants(schedule.RaceClaim) || onData && known != nil && !b.sampled[known.Claim] || b.expansion.races == mostTries || b.confirming.Spent() {
		return
	}
	b.expansion.races++
	meter := b.confirming.Beyond(budget.SummingUp)
	for _, way := range b.ways(graph.Route{Tidy: true, Meter: meter, Guide: towards(state)}, b.graph.FirstWay(state)) {
		if b.confirm(&schedule.Witness{Claim: schedule.RaceClaim, Path: b.moves(0, way, meter), Racers: racers, OnData: onData}) {
			return
		}
	}
}

// movesOf gives the moves that an edge stands for.
func (b *breadthFirst) movesOf(e graph.Edge) []schedule.Move {
	first := schedule.MoveOf(int(e.Goroutine))
	first.Choice = uint32(e.Choice)
	return append([]schedule.Move{first}, b.graph.Effect(e).Stride...)
}

// moves gives the moves along a way from a state. Each release gets the lap that justifies it.
func (b *breadthFirst) moves(from int32, way []graph.Edge, meter *budget.Meter) (all []schedule.Move) {
	for _, e := range way {
		moves := b.movesOf(e)
		if cycle := b.releases.cycles[release{from, int(e.Goroutine)}]; cycle != nil {
			if lap, ok := schedule.LapOf(b.moves(from, b.graph.FindLoop(cycle, from, -1, meter), meter)); ok && len(lap) > 0 {
				moves[0].Standstill = &lap
			}
		}
		all = append(all, moves...)
		from = e.To
	}
	return all
}
