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

// unmodelled is the Limit of a proof that has visited every state that the machine can.
const unmodelled = "a run reached something that is not modelled"

// cover is a proof under way: its latest pass, and what the passes so far have shown that it needs.
type cover struct {
	rules   reduce.Rules
	options abstract.Options
	reduced *reduction
	// pass is nil if a new one is due.
	pass     *breadthFirst
	unknowns *abstract.Unknowns
}

// Search implements Strategy. With nothing to forget, it goes on from where the last one ran out of work.
func (p Proof) Search(c *Case, meter *budget.Meter) Report {
	x := &cover{rules: c.Rules(budget.ProofTurns), options: abstract.Options{Counters: maps.Clone(p.Forget)}}
	if p.Forget == nil && c.paused != nil {
		x, c.paused = c.paused, nil
	}
	for refinements := 0; ; refinements++ {
		x.run(c, p.States, meter)
		b, unknowns := x.pass, x.unknowns
		report := Report{States: b.graph.Len(), Goroutines: b.mostAtWork()}
		confirmed := b.conclude()
		switch {
		case unknowns.Needed != 0 && !b.stepper.Spent():
			report.Limit = "what the program does with the time was only sampled"
		case !b.complete():
			report.Limit, report.Short = fmt.Sprintf("the search stopped at its budget, after %d states", report.States), true
			if p.Forget == nil {
				c.paused = x
			}
		case b.suspects[schedule.UnsupportedClaim] != nil && c.Witness(schedule.UnsupportedClaim) != nil:
			report.Limit = unmodelled
		case !confirmed && refinements < budget.Refinements && keepOne(c, x.options.Counters, unknowns.Branched):
			x.pass, x.reduced = nil, nil
			continue
		case !confirmed:
			report.Limit = "a failure could not be ruled out, nor made to happen"
		case b.partial != "":
			report.Limit = b.partial
		case (unknowns.Observed || b.releases.ticked) && x.rules.Facts.SharesVariables() && c.Witness(schedule.RaceClaim) == nil:
			report.Limit, report.Short = p.ruleOutHiddenRaces(c, x, meter)
		}
		return report
	}
}

// run makes passes until one needs no fact or value that it lacks, or can't be given it, or the meter is spent.
func (x *cover) run(c *Case, states int, meter *budget.Meter) {
	for {
		if x.pass == nil || !x.stands() {
			x.begin(c, meter)
		}
		b := x.pass
		b.stepper.Meter = meter
		x.unknowns.Guesses = abstract.Guesses{}
		b.search(states)
		if b.reduction != nil && x.stands() && !b.complete() {
			b.review() // a fair cycle must not go unseen for want of budget
		}
		c.cycles = c.cycles || b.reduction != nil && x.reduced.fair
		if x.stands() || !x.learn(c) || b.stepper.Spent() {
			return
		}
	}
}

// stands reports whether the pass is good as far as it has gone.
func (x *cover) stands() bool {
	return !x.pass.stepper.Stale && x.unknowns.Needed == 0 && !x.pass.misreduced()
}

func (x *cover) begin(c *Case, meter *budget.Meter) {
	b := newBreadthFirst(c, x.rules, meter)
	b.stepper.Pinning = !c.Program
	unknowns := abstract.Attach(b.stepper, x.options)
	b.view, b.guesses, b.abstracted = unknowns, &unknowns.Guesses, unknowns.Branched
	b.void = func() bool { return unknowns.Needed != 0 }
	x.pass, x.unknowns = b, unknowns
	if !c.reducible() || x.options.Hurry {
		return
	}
	if x.reduced == nil {
		x.reduced = &reduction{Chooser: ample.New(c.Off)}
	}
	b.reduce(x.reduced)
}

// learn has the next pass keep any value that this one needed. It reports false if that can't be done.
func (x *cover) learn(c *Case) bool {
	needed := x.unknowns.Needed
	if needed != 0 || x.pass.stepper.Stale {
		x.reduced = nil // steps will end elsewhere
	}
	switch {
	case needed == 0:
		return true
	case needed.Kind() == abstract.Counter:
		delete(x.options.Counters, needed.Instr())
	case needed.Kind() == abstract.NarrowDraw || needed.Kind() == abstract.WideDraw:
		x.rules.Facts.Drawn[needed.Instr()] = true
	case needed.Kind() == abstract.Clock && c.Origin.Program.IdleClock:
		x.rules.Facts.Timed = true
	default:
		return false
	}
	x.pass.stepper.Stale = true // its moves were made under other rules
	return true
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
func (p Proof) ruleOutHiddenRaces(c *Case, done *cover, meter *budget.Meter) (limit string, short bool) {
	options := done.options
	options.Observations, options.Hurry = done.unknowns.Observed, done.pass.releases.ticked
	scratch := NewCase(c.Problem)
	scratch.cycles = c.cycles
	scratch.confirming = meter.Part(0) // its runs are not real, so nothing is confirmed
	x := &cover{rules: done.rules.Frozen(), options: options}
	x.run(scratch, p.States, meter)
	raced := x.pass.doubts[schedule.RaceClaim]
	if x.unknowns.Needed == 0 && x.pass.complete() && !raced {
		return "", false
	}
	if options.Hurry {
		Unordered{}.Search(c, meter.Part(budget.SecondGlance))
	}
	if c.Witness(schedule.RaceClaim) != nil {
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
	(&cover{rules: rules}).run(c, budget.States, meter)
	return rules
}
