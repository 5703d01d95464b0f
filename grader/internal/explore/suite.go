// Package explore is the model checker. It runs ordinary Go on a small machine
// of its own, so it needs no compiler, and gives the same answer everywhere.
//
// The packages below it form a line: compile (with relevance) turns go/ssa into
// code, machine runs that, search schedules the machine, and story tells a
// failing schedule.
package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"runtime/debug"
	"slices"
	"time"

	"example.com/synclab/grader/internal/explore/compile"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// The budgets of an exercise. Work is in the machine's units, of which one core
// does some hundred million a second.
const (
	// Each Small case is first given firstTry. Those that need more share sharedWork.
	firstTryStates, firstTryWork = 12_000, 24 << 20
	sharedWork                   = 400 << 20
	defaultStates                = 400_000
	defaultSteps                 = 6000
	sampleWork                   = 64 << 20
	longRunWork                  = 256 << 20 // more, for a Large case whose one run is long
	bootWork                     = 64 << 20
)

var scenarioLimits = machine.Limits{Memory: 1 << 16, Depth: 10_000, Goroutines: 256, StepWork: 24 << 20, Strict: true}

// Suite is a submission and its scenarios, compiled.
type Suite struct {
	target suite.Target
	source *load.Program
	start  search.Problem
	// origin follows initialisation. If that fails it is nil, and stillborn says why.
	origin    *machine.Origin
	stillborn []*search.Witness
}

// Case is one case of a scenario.
type Case struct {
	Scenario, Name string
	Small          bool
}

// Compile compiles a target that has been loaded without error, and initialises its packages.
func Compile(t suite.Target, source *load.Program) (*Suite, error) {
	var options compile.Options
	for _, scenario := range t.Scenarios {
		options.Entries = append(options.Entries, compile.Entry{Package: scenario.Package, Name: scenario.Name})
	}
	program, err := compile.Program(source, options)
	if err != nil {
		return nil, err
	}
	s := &Suite{target: t, source: source, start: search.Problem{Origin: machine.NewOrigin(program, scenarioLimits)}}
	if err := protect(func() { s.origin, s.stillborn = search.Boot(context.Background(), s.start, bootWork) }); err != nil {
		return nil, err
	}
	if s.origin == nil && len(s.stillborn) == 0 {
		return nil, errors.New("initialising the packages takes more work than the model checker allows")
	}
	return s, nil
}

// Cases lists the cases that the scenarios declare.
func (s *Suite) Cases() (cases []Case) {
	if s.origin != nil {
		for _, c := range s.origin.Cases {
			cases = append(cases, Case{c.Scenario, c.Name, c.Small})
		}
	}
	return cases
}

// trial is the examination of one case.
type trial struct {
	Case
	index   int
	problem search.Problem
	search  *search.Exhaustive // while it is unfinished
	report  search.Report
	// share is how many times sharedWork was halved for it, or 0 if it needed none.
	share int
	// tellBy, if set, is when its findings must have been confirmed and told.
	tellBy time.Time
}

// trials has one for each case, or else one for each scenario that initialisation kept from running.
func (s *Suite) trials() (all []*trial) {
	if s.origin == nil {
		for _, scenario := range s.target.Scenarios {
			report := search.Report{Limit: "the packages could not be initialised", Witnesses: s.stillborn}
			all = append(all, &trial{Case: Case{Scenario: scenario.Name, Small: true}, problem: s.start, report: report})
		}
		return all
	}
	for i, c := range s.Cases() {
		all = append(all, &trial{Case: c, index: i, problem: search.Problem{Origin: s.origin.Case(s.origin.Cases[i])}})
	}
	return all
}

// Run examines every case, on all cores. The outcomes don't depend on how many there are.
func (s *Suite) Run(ctx context.Context) ([]finding.Outcome, error) {
	trials := s.trials()
	if err := s.examine(ctx, trials); err != nil {
		return nil, err
	}
	return conclude(ctx, s.source, trials)
}

// examine fills in each trial's report.
func (s *Suite) examine(ctx context.Context, trials []*trial) error {
	if s.origin == nil {
		return nil
	}
	if err := s.search(ctx, trials); err != nil {
		return err
	}
	return deepen(ctx, trials)
}

func (s *Suite) search(ctx context.Context, trials []*trial) error {
	states := cmp.Or(s.target.Budget.States, defaultStates)
	sampling := search.Sampling{Steps: cmp.Or(s.target.Budget.Steps, defaultSteps), Work: sampleWork}
	sampling.Work *= int64(max(1, sampling.Steps/(50*defaultSteps)))
	crashes := crashes{first: map[string]int{}}
	err := each(ctx, trials, func(t *trial) {
		if crashes.before(t) {
			return
		}
		defer crashes.note(t)
		if !t.Small {
			t.report = search.Sample(ctx, t.problem, search.Sampling{Steps: sampling.Steps, Work: sampling.Work + longRunWork})
			return
		}
		t.search = search.NewExhaustive(t.problem)
		if t.search.Run(ctx, search.Budget{States: min(states, firstTryStates), Work: firstTryWork}) {
			t.finish(ctx, sampling)
		} else if t.search.Size() > keptCells {
			t.search = search.NewExhaustive(t.problem) // it would hold too much while it waits
		}
	})
	var unfinished []*trial
	for _, t := range trials {
		if crashes.before(t) { // whether it happened to run or not
			t.search, t.report = nil, search.Report{Limit: "an earlier case crashed"}
		}
		if t.search != nil {
			unfinished = append(unfinished, t)
		}
	}
	if err != nil || len(unfinished) == 0 {
		return err
	}
	share := max(1, bits.Len(uint(len(unfinished)-1)))
	if slices.ContainsFunc(trials, (*trial).suspicious) {
		share += 3 // wrong code tends to have far more states, and less to show for them
	}
	return each(ctx, unfinished, func(t *trial) {
		t.share = cmp.Or(t.share, min(share, mostShare))
		work := int64(sharedWork) * int64(max(1, states/defaultStates)) >> t.share
		t.search.Run(ctx, search.Budget{States: states, Work: firstTryWork + work})
		t.finish(ctx, sampling)
	})
}

// suspicious reports whether a finished trial has found a failure that is sure to be real.
func (t *trial) suspicious() bool {
	return slices.ContainsFunc(t.report.Witnesses, func(w *search.Witness) bool { return !w.Tentative })
}

// keptCells is the most that an unfinished search may hold while others run.
const keptCells = 1 << 18

// finish ends an exhaustive search. One that fell short is backed up by
// sampling, since breadth first never gets far from the start.
func (t *trial) finish(ctx context.Context, sampling search.Sampling) {
	t.report, t.search = t.search.Report(), nil
	if t.report.Limit != "" && len(t.report.Witnesses) == 0 {
		sampled := search.Sample(ctx, t.problem, sampling)
		t.report.Runs, t.report.Witnesses = sampled.Runs, sampled.Witnesses
	}
}

// protect turns a fault of the machine's own into an error.
func protect(work func()) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("the model checker failed: %v\n%s", fault, debug.Stack())
		}
	}()
	work()
	return nil
}
