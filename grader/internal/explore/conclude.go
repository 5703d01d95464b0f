package explore

import (
	"context"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/explore/trace"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
)

// example is the witness that is told for one claim against one scenario.
type example struct {
	trial   *trial
	witness *schedule.Witness
	finding finding.Finding
}

// rank puts first the witness that is likeliest to teach.
func (e *example) rank() []int {
	last := func(condition bool) int {
		if condition {
			return 1
		}
		return 0
	}
	moves, movers := slices.Concat(e.witness.Path, e.witness.Loop), map[int32]bool{}
	for _, move := range moves {
		movers[move.Goroutine] = true
	}
	return []int{last(e.witness.OnData), last(!e.trial.Small), len(movers), len(moves)}
}

// examples picks what to tell. Telling a schedule costs more than running it, so one case of each scenario is told for each claim.
func examples(trials []*trial) (all []*example) {
	for _, t := range trials {
		for _, w := range t.search.Found {
			e := &example{trial: t, witness: w}
			i := slices.IndexFunc(all, func(other *example) bool { return other.witness.Claim == w.Claim && other.trial.Scenario == t.Scenario })
			if i < 0 {
				all = append(all, e)
			} else if slices.Compare(e.rank(), all[i].rank()) < 0 {
				all[i] = e
			}
		}
	}
	return all
}

func (t *trial) shorten(ctx context.Context) {
	if t.search.Program {
		t.search.Shorten(budget.New(ctx, budget.Shortening))
	}
}

func (t *trial) tell(ctx context.Context, source *load.Program, w *schedule.Witness) finding.Finding {
	f := trace.Tell(t.search.Problem, source, w, budget.New(ctx, budget.Telling))
	if f.Kind != finding.Unsupported {
		f.Replay = newToken(source, t, w.Claim).String()
	}
	return f
}

func (t *trial) outcome() finding.Outcome {
	r := t.report
	o := finding.Outcome{Scenario: t.Scenario, Case: t.Name, Small: t.Small, States: r.States, Runs: r.Runs}
	if t.Small {
		o.Complete, o.Limit = r.Limit == "", r.Limit
		o.Goroutines = r.Goroutines
	}
	return o
}

// conclude tells what the trials have found.
func conclude(ctx context.Context, source *load.Program, trials []*trial) ([]finding.Outcome, error) {
	if err := each(ctx, trials, func(t *trial) { t.shorten(ctx) }); err != nil {
		return nil, err
	}
	all := examples(trials)
	if err := each(ctx, all, func(e *example) { e.finding = e.trial.tell(ctx, source, e.witness) }); err != nil {
		return nil, err
	}
	outcomes := make([]finding.Outcome, len(trials))
	for i, t := range trials {
		outcomes[i] = t.outcome()
		for _, e := range all {
			if e.trial == t {
				outcomes[i].Findings = append(outcomes[i].Findings, e.finding)
			}
		}
	}
	return outcomes, nil
}

// addPrints gives each scenario the prints of one run of its first case, unless there is a trace to show them in.
func addPrints(ctx context.Context, source *load.Program, trials []*trial, outcomes []finding.Outcome) {
	if slices.ContainsFunc(outcomes, func(o finding.Outcome) bool { return len(o.Findings) > 0 }) || !trace.MayPrint(source) {
		return
	}
	for i, t := range trials {
		if i == 0 || trials[i-1].Scenario != t.Scenario {
			outcomes[i].Prints = trace.Prints(t.search.Problem, source, budget.New(ctx, budget.Printing))
		}
	}
}
