package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
)

// Plan tries for a proof, and failing that looks for failures in every other way. Guesses decide
// here which strategy gets the work, and nothing else: the report is a proof only if a Proof says so.
type Plan struct {
	// States limits one exhaustive search, and Steps the sampling.
	States, Steps int
	// ProofOnly leaves out the heuristics, and gives up as soon as a proof looks unlikely.
	ProofOnly bool
	// Exact forgets no counters. It is the yardstick for testing the abstraction.
	Exact bool
}

// Search implements Strategy.
func (p Plan) Search(c *Case, meter *budget.Meter) Report {
	exact := Proof{States: p.States}
	glance := int64(budget.Glance)
	if c.paused != nil {
		glance = 0 // it has had one
	}
	report := exact.Search(c, meter.Part(glance))
	if report.Limit == "" || report.Limit == unmodelled && !c.Origin.Program.Clock && !c.Origin.Program.Draws || p.ProofOnly && !report.Short {
		return report
	}
	if p.ProofOnly && meter.Left() < budget.Probe { // a probe that is cut short would mislead
		return exact.Search(c, meter)
	}
	runs := 0
	if report.Goroutines >= budget.Crowd && !p.ProofOnly {
		runs = Sample{Steps: p.Steps}.Search(c, meter.Part(meter.Left()-meter.Left()/budget.ProgramReservePart)).Runs
	}
	endless, essential := c.probe(meter.Part(budget.Probe)).Growth()
	forget := c.profile.Forgettable()
	abstract, canForget := Proof{States: p.States, Forget: forget}, len(forget) > 0 && !essential && !p.Exact
	if report.Short && !endless && !p.ProofOnly && !c.Crashed() {
		if c.Program && canForget { // the exact search is about to take seconds
			if proof := abstract.Search(c, meter.Part(meter.Left()/budget.EarlyAbstractPart)); proof.Limit == "" {
				return proof
			}
		}
		report = exact.Search(c, meter.Part(meter.Left()-c.reserve(meter.Left())))
		if report.Limit == "" {
			return report
		}
	}
	found := len(c.Found)
	if !p.ProofOnly && runs == 0 {
		runs = Sample{Steps: p.Steps}.Search(c, meter.Part(meter.Left()/budget.SamplingPart)).Runs
	}
	if program := c.Origin.Program; !p.ProofOnly && report.Short && program.IdleClock && program.Timers && !c.Crashed() {
		Unordered{}.Search(c, meter.Part(min(budget.Deepening, meter.Left()/budget.AbstractPart)))
	}
	if report.Short && canForget && !c.Crashed() {
		if proof := abstract.Search(c, meter.Part(meter.Left()/budget.AbstractPart)); proof.Limit == "" {
			return proof
		}
	}
	if uses := c.Origin.Program.Uses; !p.ProofOnly && !c.Crashed() && (c.profile.Blurs() || !report.Short || uses.Clock || uses.Draws) {
		Hunt{States: p.States}.Search(c, meter.Part(meter.Left()/budget.HuntPart))
	}
	switch {
	case !report.Short && len(c.Found) > found: // what the proof suspected may have been borne out since
		report = exact.Search(c, meter)
	case !report.Short:
	case c.Crashed():
		report.Limit, report.Short = "the search stopped at a crash", false
	case c.Program, p.ProofOnly && !endless:
		report = exact.Search(c, meter)
	case p.ProofOnly:
	case endless:
		report = p.deepen(c, meter, essential)
	}
	report.Runs = runs
	return report
}

// reserve is how much of some work the exact search must leave for the other strategies.
func (c *Case) reserve(work int64) int64 {
	switch {
	case c.Program:
		return work / budget.ProgramReservePart
	case len(c.profile.Forgettable()) == 0 && !c.profile.Blurs():
		return work / budget.SamplingOnlyPart
	}
	return work / budget.ReservePart
}

// deepen searches states that seem to have no end: round each limit that the counters come to, and then from the start.
func (p Plan) deepen(c *Case, meter *budget.Meter, essential bool) Report {
	const mostLimits = 3
	for limits := 1; limits <= mostLimits; limits++ {
		if (Hunt{States: p.States, Limits: limits, Before: true}).Search(c, meter.Part(budget.SecondGlance)).Limit == notReached {
			break
		}
		Hunt{States: p.States, Limits: limits}.Search(c, meter.Part(meter.Left()/budget.AbstractPart))
	}
	work := int64(budget.SecondGlance)
	if essential && c.hasLimitInReach() {
		work = budget.Deepening
	}
	report := Proof{States: p.States}.Search(c, meter.Part(work))
	if report.Short {
		report.Limit, report.Short = "counters or lists seem to grow without end, so not every state could be visited", false
	}
	return report
}

// hasLimitInReach reports whether growing counters could get to one of the code's numbers, in a search of
// every state on the way. A fault may need both that value and a rare schedule.
func (c *Case) hasLimitInReach() bool {
	const nearest, farthest = 24, 4096 // a lesser number has been passed, and a greater one is beyond the budget
	return slices.ContainsFunc(c.Origin.Program.Literals, func(n int64) bool { return n >= nearest && n <= farthest })
}
