// Package search looks for the failures of one case. It has four strategies:
//
//   - [Proof] visits every state of the program, or of an abstraction that covers it. It alone can prove anything.
//   - [Hunt] does the same with states merged by guesswork, which finds cycles and far-off limits among growing counters.
//   - [Sample] runs seeded schedules.
//   - [Unordered] runs some more, for races that the idle clock hides.
//
// Whatever they suspect counts only once the exact machine has run it. [Plan] puts them together.
package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/coarse"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
)

// Strategy is a way to look for failures.
type Strategy interface {
	// Search works until it is done or the meter is spent, and puts what it suspects to c.Confirm.
	Search(c *Case, meter *budget.Meter) Report
}

// Report says how far a search went.
type Report struct {
	States, Runs int
	// Goroutines is the most that were at work in one of the states.
	Goroutines int
	// Limit says why the search is no proof. It is empty if it is one.
	Limit string
	// Short says that more work would have taken it further.
	Short bool
	// Unfinished says that a Sample has had to cut short a run that was far longer than the one before.
	Unfinished bool
}

// Case is a problem, and what has been learned of it.
type Case struct {
	schedule.Problem
	// Found holds one confirmed witness for each claim.
	Found []*schedule.Witness

	confirming *budget.Meter
	// runaway is a suspected crash that is yet to be followed up.
	runaway *schedule.Witness
	// sampled holds the claims whose witnesses come from sampling or a reduced search, and so may be far from the shortest.
	sampled map[schedule.Claim]bool
	profile *coarse.Profile
	// ends says that a run of a demo has been seen to end.
	ends bool
	// cycles says that it may have a fair cycle, which a reduced search can't judge.
	cycles bool
	// paused and sampling are the exact proof and the sample that have run out of work.
	paused   *cover
	sampling *sampling
}

// NewCase starts on a problem.
func NewCase(problem schedule.Problem) *Case {
	return &Case{Problem: problem, sampled: map[schedule.Claim]bool{}}
}

// Run has a strategy search the case. Confirming what it suspects runs every print, so it may take more work than finding it.
func (c *Case) Run(strategy Strategy, meter *budget.Meter) Report {
	c.confirming = meter.Beyond(max(budget.Confirming, meter.Left()*3/2))
	return strategy.Search(c, meter)
}

// Rest lets go of the searches that could have gone on. They may be large, and other cases need the memory.
func (c *Case) Rest() { c.paused, c.sampling = nil, nil }

// FollowRunaway runs on any schedule in which a stack or the heap was seen to grow and grow, to see whether it crashes.
func (c *Case) FollowRunaway(meter *budget.Meter) {
	if c.runaway != nil && !c.Crashed() && c.Problem.Confirm(c.runaway, meter) {
		c.Found = append(c.Found, c.runaway)
	}
	c.runaway = nil
}

// Witness gives the confirmed witness of a claim, or nil.
func (c *Case) Witness(claim schedule.Claim) *schedule.Witness {
	if i := slices.IndexFunc(c.Found, func(w *schedule.Witness) bool { return w.Claim == claim }); i >= 0 {
		return c.Found[i]
	}
	return nil
}

// Wants reports whether another witness of a claim could teach more than the one that there is.
func (c *Case) Wants(claim schedule.Claim) bool {
	known := c.Witness(claim)
	return known == nil || known.OnData || c.sampled[claim]
}

// Confirm runs a witness on the exact machine, keeps it if it holds, and reports whether its claim is now borne out.
func (c *Case) Confirm(w *schedule.Witness) bool {
	known := c.Witness(w.Claim)
	if known != nil && (!c.Wants(w.Claim) || w.OnData && !known.OnData || w.OnData == known.OnData && !c.sampled[w.Claim]) {
		return true
	}
	// One suspicion that is dear to refute must leave something for the others.
	if !c.Problem.Confirm(w, c.confirming.Part(c.confirming.Left()*3/4)) {
		return known != nil
	}
	c.Found = append(slices.DeleteFunc(c.Found, func(other *schedule.Witness) bool { return other == known }), w)
	delete(c.sampled, w.Claim)
	return true
}

// Crashed reports whether a graded case is known to crash, or a graded test to fail. That settles every verdict on it.
func (c *Case) Crashed() bool {
	return c.Graded() && slices.ContainsFunc(c.Found, func(w *schedule.Witness) bool {
		return w.Claim == schedule.CrashClaim || w.Claim == schedule.MisuseClaim || c.Program && w.Property == finding.Every
	})
}
