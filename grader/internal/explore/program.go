package explore

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"time"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/compile"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// Options adjusts the search of a whole program. The zero value is the default.
type Options struct {
	// States limits the exhaustive search, and scales the work allowed with it.
	States int
	// Work, if not 0, is the work allowed instead.
	Work int64
	// Timeout, if not 0, ends the search. What it suspects by then is still confirmed and told.
	Timeout time.Duration
	Switches
}

// LoadError is a program that does not build.
type LoadError []load.Error

func (e LoadError) Error() string {
	var all []error
	for _, problem := range e {
		all = append(all, problem)
	}
	return errors.Join(all...).Error()
}

func compileMain(pkg suite.Package, kit fs.FS, off reduce.Set) (schedule.Problem, *load.Program, error) {
	source, problems := load.Main(pkg, kit)
	if len(problems) > 0 {
		return schedule.Problem{}, nil, LoadError(problems)
	}
	entry := compile.Entry{Package: source.Subject.Types.Path(), Name: "main"}
	program, err := compile.Program(source, compile.Options{Entries: []compile.Entry{entry}, SkipDelays: off&reduce.Delays == 0})
	if err != nil {
		return schedule.Problem{}, nil, err
	}
	limits := machine.Limits{Memory: budget.ProgramMemory, Depth: budget.ProgramDepth, Goroutines: budget.ProgramGoroutines}
	return schedule.Problem{Origin: machine.NewOrigin(program, limits), Program: true, Off: off}, source, nil
}

// Main checks a package main program: every schedule if the budget allows, and
// otherwise a sample as well. A program that doesn't build gives a LoadError.
func Main(ctx context.Context, pkg suite.Package, kit fs.FS, options Options) (finding.Outcome, error) {
	began := time.Now()
	problem, source, err := compileMain(pkg, kit, options.Off)
	if err != nil {
		return finding.Outcome{}, err
	}
	states := cmp.Or(options.States, budget.ProgramStates)
	meter := budget.New(ctx, cmp.Or(options.Work, budget.Program*int64(max(states, budget.ProgramStates))/budget.ProgramStates))
	if options.Timeout > 0 {
		defer meter.StopAt(began.Add(options.Timeout))()
	}
	t := &trial{Case: Case{Scenario: "main", Small: true}, search: search.NewCase(problem)}
	err = protect(func() {
		plan := search.Plan{States: states, Steps: min(states, budget.ProgramSteps), ProofOnly: true, Exact: options.KeepCounters}
		t.report = t.search.Run(plan, meter.Part(min(budget.ProgramFirstTry, meter.Left()/2)))
		if t.report.Limit != "" && !meter.Spent() {
			plan.ProofOnly = false
			t.report = t.search.Run(plan, meter)
		}
	})
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return finding.Outcome{}, err
	}
	if t.report.Limit != "" && meter.Stopped() {
		t.report.Limit = "the search ran out of time"
	}
	outcomes, err := conclude(ctx, source, []*trial{t})
	if err != nil {
		return finding.Outcome{}, err
	}
	order := []finding.Kind{finding.Race, finding.Panic, finding.Deadlock, finding.Livelock, finding.Leak, finding.Unsupported}
	slices.SortStableFunc(outcomes[0].Findings, func(a, b finding.Finding) int {
		return cmp.Compare(slices.Index(order, a.Kind), slices.Index(order, b.Kind))
	})
	return outcomes[0], nil
}

// Execute runs a package main program under one fair schedule, and writes what
// it prints. It gives the message of the crash that ends it, if one does.
// It is how the machine is compared with the real compiler.
func Execute(pkg suite.Package, kit fs.FS, output io.Writer) (crash string, err error) {
	problem, _, err := compileMain(pkg, kit, 0)
	if err != nil {
		return "", err
	}
	err = protect(func() { crash = search.Execute(problem, output, budget.New(context.Background(), budget.Program)) })
	return crash, err
}
