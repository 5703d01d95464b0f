// Package explore is the model checker. It runs ordinary Go on a small machine
// of its own, so it needs no compiler, and gives the same answer everywhere.
//
// It proves by over-approximating, and refutes by running exactly. Each package beneath it has one of four parts in that:
//
//	exact       compile and machine run Go; schedule confirms a failure by running it; loop proves "for ever"
//	reduction   reduce leaves out schedules that provably agree with others
//	abstraction abstract replaces values with "unknown", and goes both ways on them
//	heuristic   coarse, and the hunting and sampling in search, only propose schedules
//
// This package shares the budget among the cases, and has trace tell what they find.
package explore

import (
	"context"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/compile"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// Switches turn parts of the engine off, to test them against what is left. The zero value is the engine as it grades.
type Switches struct {
	// Off holds the reductions to do without.
	Off reduce.Set
	// KeepCounters forgets no counter.
	KeepCounters bool
}

// Suite is a submission and its scenarios, compiled.
type Suite struct {
	target   suite.Target
	source   *load.Program
	switches Switches
	// boot is the initialisation of the packages, and bootLimit says why its one run may not stand for all.
	boot      *search.Case
	bootLimit string
	// origin follows initialisation. It is nil if that fails.
	origin *machine.Origin
	// tests holds the ordinary tests, each of which is a whole program.
	tests []schedule.Problem
}

// Case is one case of a scenario.
type Case struct {
	Scenario, Name string
	Small          bool
}

// Compile compiles a target that has been loaded without error, and initialises its packages.
func Compile(t suite.Target, source *load.Program) (*Suite, error) {
	return Switches{}.Compile(t, source)
}

// Compile is the function Compile with these switches.
func (switches Switches) Compile(t suite.Target, source *load.Program) (*Suite, error) {
	s, builder := &Suite{target: t, source: source, switches: switches}, compile.NewBuilder(source)
	s.target.Scenarios = slices.DeleteFunc(slices.Clone(t.Scenarios), func(scenario suite.Scenario) bool { return scenario.Test })
	for _, name := range source.Tests {
		problem, err := compileProgram(builder, name, code.Mode{IdleClock: true, Graded: true}, switches.Off)
		if err != nil {
			return nil, err
		}
		s.tests = append(s.tests, problem)
	}
	if len(s.target.Scenarios) == 0 {
		return s, nil
	}
	return s, s.compileScenarios(builder)
}

func (s *Suite) compileScenarios(builder *compile.Builder) error {
	options := compile.Options{SkipDelays: s.switches.Off&reduce.Delays == 0, Mode: code.Mode{IdleClock: s.target.IdleClock}}
	for _, scenario := range s.target.Scenarios {
		options.Entries = append(options.Entries, compile.Entry{Package: scenario.Package, Name: scenario.Name})
	}
	program, err := builder.Program(options)
	if err != nil {
		return err
	}
	start := machine.NewOrigin(program, machine.Limits{Memory: budget.Memory, Depth: budget.Depth, Goroutines: budget.Goroutines})
	s.boot = search.NewCase(schedule.Problem{Origin: start})
	var boot search.Boot
	err = protect(func() { s.bootLimit = s.boot.Run(&boot, budget.New(context.Background(), budget.Boot)).Limit })
	s.origin = boot.Origin
	return err
}

// Cases lists the cases that the scenarios declare, and then the tests.
func (s *Suite) Cases() (cases []Case) {
	for _, t := range s.runnable() {
		cases = append(cases, t.Case)
	}
	return cases
}

// trial is the examination of one case.
type trial struct {
	Case
	search *search.Case
	report search.Report
	// share says how much of the shared budget it had, as for budget.OfShare, or is 0 if it needed none.
	share int
	// granted is the most work that it could do in its last round.
	granted int64
	// pinned, if not 0, is the share that a replay must give it.
	pinned int
}

// runnable has a trial for each case and each test.
func (s *Suite) runnable() (all []*trial) {
	if s.origin != nil {
		for _, c := range s.origin.Cases {
			problem := schedule.Problem{Origin: s.origin.Case(c), Off: s.switches.Off}
			all = append(all, &trial{Case: Case{c.Scenario, c.Name, c.Small}, search: search.NewCase(problem)})
		}
	}
	for _, problem := range s.tests {
		all = append(all, &trial{Case: Case{Scenario: problem.Test, Small: true}, search: search.NewCase(problem)})
	}
	return all
}

// uninitialised has a trial for each scenario that initialisation kept from running.
func (s *Suite) uninitialised() (all []*trial) {
	for _, scenario := range s.target.Scenarios {
		if s.origin == nil {
			report := search.Report{Limit: "the packages could not be initialised"}
			all = append(all, &trial{Case: Case{Scenario: scenario.Name, Small: true}, search: s.boot, report: report})
		}
	}
	return all
}

// Run examines every case, on all cores. The outcomes don't depend on how many there are.
func (s *Suite) Run(ctx context.Context) ([]finding.Outcome, error) {
	trials := s.runnable()
	if err := s.examine(ctx, trials); err != nil {
		return nil, err
	}
	trials = slices.Concat(s.uninitialised(), trials)
	outcomes, err := conclude(ctx, s.source, trials)
	if err != nil {
		return nil, err
	}
	for i, t := range trials {
		if t.search == s.boot && len(s.boot.Found) == 0 {
			outcomes[i].Findings = []finding.Finding{{Kind: finding.Unsupported, Message: "the model checker can't model package variables that take this long to initialise"}}
		}
	}
	return outcomes, protect(func() { addPrints(ctx, s.source, trials, outcomes) })
}
