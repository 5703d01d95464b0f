package search

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/synclab/grader/internal/explore/abstract"
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/reduce/ample"
	"example.com/synclab/grader/internal/explore/schedule"
)

// Proof visits every state of an abstraction that covers the program. With nothing to
// forget, and no clock or random numbers, those are the states of the program itself.
// It is a proof if it ends, and the exact machine bears out every claim that it meets.
type Proof struct {
	States int
	// Forget holds the counters to try to do without, by the IDs of the instructions that compute them.
	Forget map[uint32]bool
}

// Search implements Strategy.
func (p Proof) Search(c *Case, meter *budget.Meter) Report {
	rules, options := c.Rules(budget.ProofTurns), abstract.Options{Counters: maps.Clone(p.Forget)}
	for refinements := 0; ; refinements++ {
		b, unknowns := p.cover(c, rules, options, meter)
		report := Report{States: b.graph.Len()}
		confirmed := b.conclude()
		switch {
		case unknowns.Needed != 0:
			report.Limit = "what the program does with the time was only sampled"
		case !b.complete():
			report.Limit, report.Short = fmt.Sprintf("the search stopped at its budget, after %d states", report.States), true
		case b.suspects[schedule.UnsupportedClaim] != nil && c.Witness(schedule.UnsupportedClaim) != nil:
			report.Limit = "a run reached something that is not modelled"
		case !confirmed && refinements < budget.Refinements && keepOne(c, options.Counters, unknowns.Branched):
			continue
		case !confirmed:
			report.Limit = "a failure could not be ruled out, nor made to happen"
		case b.partial != "":
			report.Limit = b.partial
		case (unknowns.Observed || b.releases.ticked) && rules.Facts.SharesVariables() && c.Witness(schedule.RaceClaim) == nil:
			options.Observations, options.Hurry = unknowns.Observed, b.releases.ticked
			report.Limit, report.Short = p.ruleOutHiddenRaces(c, rules, options, meter)
		}
		return report
	}
}

// cover makes passes until one needs no fact or value that it lacks, or can't be given it.
func (p Proof) cover(c *Case, rules reduce.Rules, options abstract.Options, meter *budget.Meter) (*breadthFirst, *abstract.Unknowns) {
	var reduced *reduction
	for {
		b := newBreadthFirst(c, rules, meter)
		unknowns := abstract.Attach(b.stepper, options)
		b.view, b.guesses, b.abstracted = unknowns, &unknowns.Guesses, unknowns.Branched
		b.void = func() bool { return unknowns.Needed != 0 }
		if c.reducible() && !options.Hurry {
			if reduced == nil {
				reduced = &reduction{Chooser: ample.New(c.Off)}
			}
			b.reduce(reduced)
		}
		b.search(p.States)
		if b.reduction != nil && !b.misreduced() && !b.complete() && !b.stepper.Stale && unknowns.Needed == 0 {
			b.review() // a fair cycle must not go unseen for want of budget
			reduced.void = reduced.fair
		}
		c.cycles = c.cycles || b.reduction != nil && reduced.fair
		if b.stepper.Stale || unknowns.Needed != 0 {
			reduced = nil // the steps will end elsewhere
		}
		switch needed := unknowns.Needed; {
		case b.stepper.Spent():
			unknowns.Needed = 0
			b.stepper.Stale = b.stepper.Stale || needed != 0
			return b, unknowns
		case needed == 0 && !b.stepper.Stale && !b.misreduced():
			return b, unknowns
		case needed == 0:
		case needed.Kind() == abstract.Counter:
			delete(options.Counters, needed.Instr())
		case needed.Kind() == abstract.NarrowDraw || needed.Kind() == abstract.WideDraw:
			rules.Facts.Drawn[needed.Instr()] = true
		case needed.Kind() == abstract.Clock && c.Origin.Program.IdleClock:
			rules.Facts.Timed = true
		default:
			return b, unknowns
		}
	}
}

// keepOne takes out of the forgotten counters the one with the fewest values that was branched on.
// It reports whether there was one, and whether the search could still end.
func keepOne(c *Case, forgotten map[uint32]bool, branched map[abstract.Source]bool) bool {
	var suspects []uint32
	for source := range branched {
		if source.Kind() == abstract.Counter {
			suspects = append(suspects, source.Instr())
		}
	}
	if len(suspects) == 0 {
		return false
	}
	values := func(instr uint32) int {
		n, _ := c.profile.Values(instr)
		return n
	}
	fewest := slices.MinFunc(suspects, func(a, b uint32) int { return cmp.Or(cmp.Compare(values(a), values(b)), cmp.Compare(a, b)) })
	delete(forgotten, fewest)
	_, endless := c.profile.Values(fewest)
	return !endless
}

// ruleOutHiddenRaces gives the limit, if any, on a proof in which a goroutine has learned of others with no
// happens-before edge. That can order two accesses which by the memory model still race. If such observations
// may come out any way, then every race is again two accesses that are next in one state (Boehm and Adve, 2008).
// That the others are blocked, as they are when the idle clock moves, is one such observation.
func (p Proof) ruleOutHiddenRaces(c *Case, rules reduce.Rules, options abstract.Options, meter *budget.Meter) (limit string, short bool) {
	scratch := NewCase(c.Problem)
	scratch.cycles = c.cycles
	scratch.confirming = meter.Part(0) // its runs are not real, so nothing is confirmed
	b, unknowns := p.cover(scratch, rules.Frozen(), options, meter)
	raced := b.doubts[schedule.RaceClaim]
	if unknowns.Needed == 0 && b.complete() && !raced {
		return "", false
	}
	means := "a failed TryLock or close, a select's default or a count"
	if !options.Observations {
		means = "the passing of time"
	}
	return "two accesses may be ordered only by " + means + ", which would be a race", !raced && meter.Spent()
}

// Learn gives rules that know which variables race and which draws matter, so that a person can switch goroutines and choose there.
func Learn(problem schedule.Problem, meter *budget.Meter) reduce.Rules {
	c, rules := NewCase(problem), problem.Rules(budget.HeuristicTurns)
	c.confirming = meter.Part(0)
	c.cycles = true
	Proof{States: budget.States}.cover(c, rules, abstract.Options{}, meter)
	return rules
}
