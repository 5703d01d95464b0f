package explore

import (
	"cmp"
	"context"
	"slices"
	"time"

	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/explore/story"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
)

// charge is one claim against one scenario, and the cases that may bear it out.
type charge struct {
	claim    search.Claim
	scenario string
	trials   []*trial // the likeliest to teach first

	upheld  *trial
	finding finding.Finding
}

// charges groups what the trials suspect. Telling a schedule costs more than
// finding it, so only one case of each scenario is told for each claim.
func charges(trials []*trial) (all []*charge) {
	for _, t := range trials {
		for _, w := range t.report.Witnesses {
			i := slices.IndexFunc(all, func(c *charge) bool { return c.claim == w.Claim() && c.scenario == t.Scenario })
			if i < 0 {
				i, all = len(all), append(all, &charge{claim: w.Claim(), scenario: t.Scenario})
			}
			if !slices.Contains(all[i].trials, t) {
				all[i].trials = append(all[i].trials, t)
			}
		}
	}
	for _, c := range all {
		slices.SortStableFunc(c.trials, func(a, b *trial) int { return slices.Compare(a.rank(c.claim), b.rank(c.claim)) })
	}
	return all
}

func (t *trial) witnesses(claim search.Claim) []*search.Witness {
	all := slices.DeleteFunc(slices.Clone(t.report.Witnesses), func(w *search.Witness) bool { return w.Claim() != claim })
	slices.SortStableFunc(all, func(a, b *search.Witness) int { return cmp.Compare(last(a.OnData), last(b.OnData)) })
	return all
}

func (t *trial) rank(claim search.Claim) []int {
	w := t.witnesses(claim)[0]
	return []int{last(w.OnData), last(!t.Small), len(w.Path) + len(w.Loop)}
}

func last(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// prove gives the first witness of a claim that a fresh run bears out, or nil.
func (t *trial) prove(claim search.Claim) *search.Witness {
	problem := t.problem
	problem.Origin = problem.Origin.Until(func() bool { return t.lateIn(0) })
	for _, w := range t.witnesses(claim) {
		if search.Confirm(problem, w) {
			return w
		}
	}
	return nil
}

func (t *trial) lateIn(d time.Duration) bool { return !t.tellBy.IsZero() && time.Until(t.tellBy) < d }

func (c *charge) try(source *load.Program) {
	const tellingCost = 2 // as a multiple of confirming
	for _, t := range c.trials {
		began := time.Now()
		w := t.prove(c.claim)
		if w == nil {
			continue
		}
		if c.upheld = t; t.lateIn(tellingCost * time.Since(began)) {
			c.finding = finding.Finding{Property: w.Property, Kind: w.Kind, Message: "found, but there was no time left to show the schedule; raise --timeout"}
		} else {
			c.finding = story.Tell(t.problem, source, w)
		}
		return
	}
}

func (t *trial) outcome() finding.Outcome {
	r := t.report
	return finding.Outcome{
		Scenario: t.Scenario, Case: t.Name, Small: t.Small, Complete: t.Small && r.Limit == "",
		States: r.States, Runs: r.Runs, Limit: r.Limit,
	}
}

// unconfirmed is the Limit of a search whose suspicion came to nothing, and which so proves nothing.
const unconfirmed = "a suspected failure did not hold up when it was run"

// conclude confirms and tells what the trials have found.
func conclude(ctx context.Context, source *load.Program, trials []*trial) ([]finding.Outcome, error) {
	all := charges(trials)
	if err := each(ctx, all, func(c *charge) { c.try(source) }); err != nil {
		return nil, err
	}
	outcomes := make([]finding.Outcome, len(trials))
	for i, t := range trials {
		o := t.outcome()
		for _, c := range all {
			if c.upheld == t {
				if c.finding.Kind != finding.Unsupported {
					c.finding.Replay = newToken(source, t, c.claim).String()
				}
				o.Findings = append(o.Findings, c.finding)
			} else if c.upheld == nil && o.Complete && slices.Contains(c.trials, t) {
				o.Complete, o.Limit = false, unconfirmed
			}
		}
		outcomes[i] = o
	}
	return outcomes, nil
}
