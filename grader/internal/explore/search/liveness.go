package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// suspect is where in the graph a claim can be shown: in a state, by a last
// step from it, or by going round a component that holds it.
type suspect struct {
	state  int32
	last   *edge
	cycle  *component
	victim int
}

// suspects keeps the nearest few for each claim.
type suspects map[Claim][]suspect

// add keeps the nearest suspect, and also the nearest in which no counter
// grows, since only that kind is sure to be real.
func (all suspects) add(claim Claim, s suspect) {
	doubtful := func(s suspect) bool { return s.cycle != nil && s.cycle.counted }
	i := slices.IndexFunc(all[claim], func(other suspect) bool { return doubtful(other) == doubtful(s) })
	if s.last != nil && (i < 0 || s.state < all[claim][i].state) {
		last := *s.last
		s.last = &last
	}
	switch {
	case i < 0 && doubtful(s):
		all[claim] = append(all[claim], s)
	case i < 0:
		all[claim] = slices.Insert(all[claim], 0, s)
	case s.state < all[claim][i].state:
		all[claim][i] = s
	}
}

// stuck judges a standstill.
func (s *Exhaustive) stuck(still standstill, closed bool, where suspect) {
	broken := func(claim Claim, victim int) {
		where.victim = victim
		s.suspects.add(claim, where)
	}
	if s.problem.Program {
		still.judgeProgram(closed, broken)
	} else {
		still.judge(s.m, broken)
	}
}

// expanded lists the expanded states from first on that pass a test.
func (s *Exhaustive) expanded(first int32, test func(int32) bool) (states []int32) {
	for state := first; state < s.next; state++ {
		if test(state) {
			states = append(states, state)
		}
	}
	return states
}

// findStandstills examines the states expanded since it last ran for fair
// cycles in which no call returns. None can take in an older state, which
// leads to newer ones only by releasing a client.
func (s *Exhaustive) findStandstills() {
	idle := func(_ int32, e edge) bool {
		did := s.effect(e)
		return len(did.returns) == 0 && !did.release && !did.bounded
	}
	states := s.expanded(s.settled, func(int32) bool { return true })
	s.findCycles(states, idle, false, func(c component) {
		nearest := slices.Min(c.states)
		s.stuck(standstill{s.view(nearest), c.moves}, c.closed, suspect{state: nearest, cycle: &c})
		if s.m.Program.InertRanges && s.spun < mostSpun {
			s.spun++
			s.spinOn(nearest)
		}
		for _, state := range c.states {
			if settler(s.view(state)) >= 0 {
				s.releasable = append(s.releasable, state)
			}
		}
	})
	s.settled = s.next
}

// mostSpun is how many of a search's standstills spinOn is tried at.
const mostSpun = 4

// spinOn really goes round a standstill some hundreds of times. An inert number
// is in no state, but a back-off window that overflows still makes rand panic.
func (s *Exhaustive) spinOn(state int32) {
	const steps = 1200 // for each goroutine
	r := newRun(s.problem.Origin.Start(s.knowledge.Clone()), 0)
	for _, move := range s.moves(s.firstWay(state)) {
		if !r.can(move) {
			return
		}
		r.step(move)
	}
	for start := r.time; r.progress <= start; {
		id, ready := r.longestIdle(false)
		if ready == 0 || r.time-start > steps*ready {
			break
		}
		if crash := r.step(Move{Goroutine: int32(id)}).Crash; crash != nil && !crash.Abandoned {
			w := s.witness(crashClaim(crash), nil)
			w.Path, s.kept = r.moves, append(s.kept, w)
		}
	}
	s.m.Work += r.m.Work
}

// findStarvation looks for fair cycles in which others' calls return and one doesn't.
func (s *Exhaustive) findStarvation() {
	for victim := range s.width() {
		states := s.expanded(0, func(state int32) bool { return s.m.Call(s.status(state, victim).Call).Starvation != "" })
		unserved := func(_ int32, e edge) bool {
			did := s.effect(e)
			return (!did.bounded || int(e.goroutine) != victim) &&
				!slices.ContainsFunc(did.returns, func(r machine.Return) bool { return r.Goroutine == victim })
		}
		s.findCycles(states, unserved, true, func(c component) {
			if nearest := slices.Min(c.states); c.progress {
				claim := Claim{s.m.Call(s.status(nearest, victim).Call).Starvation, finding.Starvation}
				s.suspects.add(claim, suspect{state: nearest, cycle: &c, victim: victim})
			}
		})
	}
}

// width is the number of goroutines that calls into the submission are made by.
func (s *Exhaustive) width() (n int) {
	for _, view := range s.views.values {
		for id, status := range view {
			if status.Call != 0 && !s.problem.Program {
				n = max(n, id+1)
			}
		}
	}
	return n
}

// findOvertaking looks, for each goroutine, for the longest run of entries by
// others while it waits.
func (s *Exhaustive) findOvertaking() (found []*Witness) {
	for victim := range s.width() {
		property := s.overtaken(victim)
		if property == "" || slices.ContainsFunc(found, func(w *Witness) bool { return w.Property == property }) {
			continue
		}
		advance := func(count int, from int32, e edge) (int, bool) {
			status := s.status(from, victim)
			n, waiting := overtakes(s.m, victim, status, s.effect(e).returns)
			if !waiting {
				return 0, false
			}
			call := s.m.Call(status.Call)
			return min(count+n, call.Bound+1), count+n > call.Bound && call.Overtaking == property
		}
		for _, tidy := range []bool{true, false} {
			if way := s.route(outset, tidy, advance); way != nil {
				w := s.witness(Claim{property, finding.Overtaking}, way)
				w.Victim = victim
				found = append(found, w)
			}
		}
	}
	return found
}

// overtaken names a bound on overtaking a goroutine that some path exceeds, or gives "".
func (s *Exhaustive) overtaken(victim int) string {
	todo := s.expanded(0, func(state int32) bool { return s.status(state, victim).Waiting })
	if len(todo) == 0 {
		return ""
	}
	most, queued := make([]int32, len(s.nodes)), make([]bool, len(s.nodes))
	for _, state := range todo {
		queued[state] = true
	}
	for ; len(todo) > 0; todo = todo[1:] {
		state := todo[0]
		status := s.status(state, victim)
		queued[state] = false
		for _, e := range s.out(state) {
			n, waiting := 0, status.Waiting
			if e.effect != 0 {
				n, waiting = overtakes(s.m, victim, status, s.effect(e).returns)
			}
			count := most[state] + int32(n)
			if n > 0 && int(count) > s.m.Call(status.Call).Bound {
				return s.m.Call(status.Call).Overtaking
			}
			if waiting && e.to != nowhere && count > most[e.to] {
				if most[e.to] = count; !queued[e.to] {
					queued[e.to], todo = true, append(todo, e.to)
				}
			}
		}
	}
	return ""
}
