package search

import (
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/coarse"
	"example.com/synclab/grader/internal/explore/graph"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
)

// Hunt is a breadth-first search of real states that takes for one all those that
// package coarse can't tell apart. It tries a few values of each wide random number and
// each delay. The way by which it first reaches a state is real, but a cycle need not be.
type Hunt struct {
	States int
	// Limits, if not 0, has the hunt begin at the limit of that number that fastForward comes to.
	Limits int
	// Before says to begin just before that limit, and merge no states. Otherwise it begins just past it.
	Before bool
}

// notReached is the Limit of a hunt that had no limit to begin at.
const notReached = "the counters reach no such limit"

// approach runs on to where the hunt is to begin.
func (h Hunt) approach(b *breadthFirst) bool {
	const past = 200 // steps; a few laps
	r := schedule.NewRun(b.stepper)
	r.Recording = true
	step := func(move schedule.Move) bool {
		r.Step(move)
		return true
	}
	for limit := 1; limit <= h.Limits; limit++ {
		if !fastForward(r, step) {
			return false
		}
		for end := r.Time + past; r.Time < end && (limit < h.Limits || !h.Before); {
			id, count := r.LongestIdle(true)
			if count == 0 {
				return false
			}
			r.Step(schedule.MoveOf(id))
		}
	}
	b.prefix = r.Moves
	return !r.Machine.Halted()
}

// Search implements Strategy.
func (h Hunt) Search(c *Case, meter *budget.Meter) Report {
	profile, rules := c.probe(meter.Part(budget.Probe)), c.Rules(budget.HeuristicTurns)
	rules.SlowClock = true
	strides := &strider{profile: profile, meter: meter.Part(meter.Left() / budget.StridePart)}
	for {
		b := newBreadthFirst(c, rules, meter)
		profile.Attach(b.stepper)
		strides.loops = map[uint64]*knownLoop{}
		if !h.Before {
			b.view, b.strides = profile, strides
		}
		if !h.approach(b) && (!b.stepper.Stale || b.stepper.Spent()) {
			return Report{Limit: notReached}
		}
		// The probe may have missed a counter, such as an outer loop's. So the view is checked
		// each time that the search has doubled, and when one stride has met many new states.
		nextLook, refocused := 2000, false
		b.void = func() bool {
			doubled := b.graph.Len() >= nextLook
			if doubled {
				nextLook *= 2
			}
			refocused = refocused || !h.Before && (doubled || strides.crowded) && profile.Refocus()
			strides.crowded = false
			return refocused
		}
		b.search(h.States)
		if b.stepper.Spent() || !b.stepper.Stale && !refocused {
			b.conclude()
			return Report{States: b.graph.Len(), Limit: "states were merged by guesswork", Short: !b.complete()}
		}
	}
}

// strider deals with loops that count their turns, such as a limit on retries. Their
// states look alike, so a hunt would never see one end. Instead its goroutine is run on
// alone, and wherever that leads to a state that looks new, one edge stands for the whole run.
type strider struct {
	profile *coarse.Profile
	meter   *budget.Meter
	// crowded says that a stride was cut short because it had added so many edges.
	crowded bool
	loops   map[uint64]*knownLoop // by the place after a step that counts
}

type knownLoop struct {
	kind loopKind
	// fruitless counts the latest strides through it that led to no new state.
	fruitless int
}

type loopKind uint8

const (
	unknownLoop  loopKind = iota
	endlessLoop           // or too long to follow
	eventfulLoop          // it may be endless, but some turn is unlike the others
	finiteLoop
)

// stride runs on the goroutine that has just made a step from a state, and reports whether it is in a loop that ends.
func (s *strider) stride(b *breadthFirst, state int32, first schedule.Move) bool {
	const patience = 24 // strides; a loop leads to much the same from most states
	place := b.stepper.Machine.Place(int(first.Goroutine))
	if s.loops[place] == nil {
		s.loops[place] = &knownLoop{}
	}
	known := s.loops[place]
	if known.kind == endlessLoop || known.fruitless == patience || s.meter.Spent() {
		return known.kind == finiteLoop
	}
	whole := b.stepper.Meter
	b.stepper.Spent()
	b.stepper.Meter = s.meter.Part(s.meter.Left() / 2) // one loop must not take it all
	defer func() {
		b.stepper.Spent()
		b.stepper.Meter = whole
	}()
	edges, states := len(b.expansion.edges), b.graph.Len()
	kind := s.runAlone(b, state, first)
	if kind != finiteLoop && len(b.expansion.edges) > edges {
		kind = eventfulLoop
	}
	known.kind = max(known.kind, kind)
	known.fruitless++
	if b.graph.Len() > states {
		known.fruitless = 0
	}
	return kind == finiteLoop
}

func (s *strider) runAlone(b *breadthFirst, state int32, first schedule.Move) loopKind {
	const (
		longestTurn = 64 // steps; by then a loop has come round
		mostEdges   = 12 // enough for an outer counter to show that it has many values
	)
	id, r := int(first.Goroutine), schedule.NewRun(b.stepper)
	r.Recording = true
	seen := map[uint64]int{r.Hasher.Hash(s.profile): 0}
	var hastener schedule.Hastener
	looped, edges := false, 0
	for r.Statuses[id].Activity == machine.Ready && (looped || r.Time < longestTurn) && edges < mostEdges {
		result := r.Step(first) // it keeps making the choice that kept it in the loop
		if r.Spent() || result.Abandoned() {
			return endlessLoop
		}
		effect := graph.Effect{Returns: result.Returns, Claims: b.Claims(result), Counted: true, Stride: r.Moves, Deeds: r.Deeds}
		ended := len(effect.Returns)+len(effect.Claims) > 0 || r.Machine.Halted() || r.Statuses[id].Activity != machine.Ready
		if ended && !looped {
			return unknownLoop
		} else if ended {
			b.addEdge(state, first, &effect)
			return finiteLoop
		}
		hash := r.Hasher.Hash(s.profile)
		since, again := seen[hash]
		seen[hash] = r.Time
		if !again && looped {
			b.addEdge(state, first, &effect)
			edges++
		}
		looped = looped || again
		if !again || !hastener.Due(r) {
			continue
		}
		if lap, ok := schedule.LapOf(r.Moves[since:]); ok && hastener.Try(r, lap, r.Endless(lap)) {
			return endlessLoop
		}
	}
	s.crowded = s.crowded || edges == mostEdges
	return unknownLoop
}
