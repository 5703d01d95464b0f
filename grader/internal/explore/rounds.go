package explore

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/search"
)

// This file shares the budget among a suite's cases.

// examine gives each case a first try, and then shares the rest of the budget equally among those that need
// more. A failure takes nothing from any case's share, unless it is a crash, which fails the whole scenario.
func (s *Suite) examine(ctx context.Context, trials []*trial) error {
	if len(trials) == 0 {
		return nil
	}
	runaways := budget.New(ctx, budget.Runaways)
	first := min(budget.FirstTry, budget.AllFirstTries/int64(len(trials)))
	if _, err := s.round(ctx, trials, first, true); err != nil {
		return err
	}
	for _, small := range []bool{false, true} {
		if err := s.shareOut(ctx, trials, small, runaways); err != nil {
			return err
		}
	}
	for _, t := range trials {
		if !t.search.Program {
			t.report.Limit = cmp.Or(t.report.Limit, s.bootLimit)
		}
	}
	return ctx.Err()
}

// shareOut divides the shared budget among the small cases that are unsettled, or among the large
// ones. What some leave of their shares goes round again, if it at least doubles the others'.
func (s *Suite) shareOut(ctx context.Context, trials []*trial, small bool, runaways *budget.Meter) error {
	unsettled := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return t.Small != small })
	for left, previous := int64(budget.Shared), int64(0); ; {
		if err := protect(func() { followRunaways(trials, runaways) }); err != nil {
			return err
		}
		unsettled = slices.DeleteFunc(unsettled, func(t *trial) bool {
			unsampled := small && previous == 0 && t.report.Limit != ""
			return !t.report.Short && !unsampled || t.granted >= budget.Shared || crashes(trials, t.Scenario)
		})
		if len(unsettled) == 0 {
			return nil
		}
		share := cmp.Or(unsettled[0].pinned, budget.ShareFor(len(unsettled), left))
		if budget.OfShare(share) < 2*previous {
			return nil
		}
		for _, t := range unsettled {
			t.share = share
		}
		previous = budget.OfShare(share)
		spent, err := s.round(ctx, unsettled, previous, false)
		if err != nil {
			return err
		}
		left -= spent
	}
}

// round gives each case so much work, and says how much they took in all.
func (s *Suite) round(ctx context.Context, trials []*trial, work int64, first bool) (spent int64, err error) {
	// A rubric that asks for more states or steps gets more work to match.
	states, steps := cmp.Or(s.target.Budget.States, budget.States), cmp.Or(s.target.Budget.Steps, budget.Steps)
	scale := int64(max(1, states/budget.States, steps/budget.ProgramSteps))
	var total atomic.Int64
	reserve := max(0, longRunWork(trials)-work)
	err = each(ctx, longestFirst(trials), func(t *trial) {
		steps := steps
		if t.search.Program { // a test that is too large to search has no large case beside it
			steps = max(steps, budget.ProgramSteps)
		}
		sample := search.Sample{Steps: steps}
		t.granted = work
		if isLongRun(t) {
			t.granted += reserve
			sample.Reserve = scale * reserve
		}
		var strategy search.Strategy = sample
		if t.Small {
			strategy = search.Plan{States: states, Steps: steps, ProofOnly: first, Exact: s.switches.KeepCounters}
		}
		meter := budget.New(ctx, scale*work+sample.Reserve)
		t.report = t.search.Run(strategy, meter)
		if !first {
			t.search.Rest()
		}
		total.Add(work - max(0, meter.Left()-sample.Reserve)/scale)
	})
	return total.Load(), err
}

// isLongRun reports whether a trial is a large case with a run that may not end within its share.
func isLongRun(t *trial) bool { return !t.Small && t.report.Unfinished }

// longRunWork is what each long run among some trials may take.
func longRunWork(trials []*trial) int64 {
	count := 0
	for _, t := range trials {
		if isLongRun(t) {
			count++
		}
	}
	return budget.OfShare(budget.ShareFor(count, budget.LongRuns))
}

// longestFirst guesses an order in which no core is left to finish a long trial alone.
// A search may take far longer than a sample, and suites list their largest cases last.
func longestFirst(trials []*trial) []*trial {
	var small, large []*trial
	for _, t := range slices.Backward(trials) {
		if t.Small {
			small = append(small, t)
		} else {
			large = append(large, t)
		}
	}
	return append(small, large...)
}

func crashes(trials []*trial, scenario string) bool {
	return slices.ContainsFunc(trials, func(t *trial) bool { return t.Scenario == scenario && t.search.Crashed() })
}

// followRunaways takes the cases in turn, so that what the meter pays for doesn't depend on the number of cores.
func followRunaways(trials []*trial, meter *budget.Meter) {
	for _, t := range trials {
		if !crashes(trials, t.Scenario) {
			t.search.FollowRunaway(meter)
		}
	}
}
