package explore

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"sync/atomic"
	"time"

	"example.com/synclab/grader/internal/explore/compile"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// The budgets of a whole program.
const (
	programStates     = 500_000
	programWork       = 400 << 20
	programSteps      = 400_000
	programSampleWork = 300 << 20
)

// grace is how long after a deadline what has been found may take to be told.
const grace = 2 * time.Second

var programLimits = machine.Limits{Memory: 1 << 21, Depth: 200_000, Goroutines: 2048, StepWork: 400 << 20}

// Options adjusts the search of a whole program. The zero value is the default.
type Options struct {
	// States limits the exhaustive search, and scales the work allowed with it.
	States int
	// Unreduced turns every reduction off. It is the yardstick for testing them.
	Unreduced bool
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

func compileMain(pkg suite.Package, kit fs.FS, options compile.Options) (search.Problem, *load.Program, error) {
	source, problems := load.Main(pkg, kit)
	if len(problems) > 0 {
		return search.Problem{}, nil, LoadError(problems)
	}
	options.Entries = []compile.Entry{{Package: source.Subject.Types.Path(), Name: "main"}}
	program, err := compile.Program(source, options)
	if err != nil {
		return search.Problem{}, nil, err
	}
	return search.Problem{Origin: machine.NewOrigin(program, programLimits), Program: true}, source, nil
}

// Main checks a package main program: every schedule if the budget allows, and
// otherwise a sample as well. A program that doesn't build gives a LoadError.
// If ctx has a deadline and reaches it, the answer is what has been found by then.
func Main(ctx context.Context, pkg suite.Package, kit fs.FS, options Options) (finding.Outcome, error) {
	problem, source, err := compileMain(pkg, kit, compile.Options{KeepInert: options.Unreduced})
	if err != nil {
		return finding.Outcome{}, err
	}
	problem.Unreduced = options.Unreduced
	t := &trial{Case: Case{Scenario: "main", Small: true}, problem: problem}
	if deadline, ok := ctx.Deadline(); ok {
		t.tellBy = deadline.Add(grace)
	}
	var abandoned atomic.Bool
	t.problem.Origin = problem.Origin.Until(func() bool {
		if ctx.Err() != nil {
			abandoned.Store(true)
		}
		return abandoned.Load()
	})
	if err := t.examineProgram(ctx, cmp.Or(options.States, programStates)); err != nil {
		return finding.Outcome{}, err
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		if t.report.Limit != "" || abandoned.Load() {
			t.report.Limit = "the search ran out of time"
		}
	} else if ctx.Err() != nil {
		return finding.Outcome{}, ctx.Err()
	}
	t.problem = problem
	outcomes, err := conclude(context.WithoutCancel(ctx), source, []*trial{t})
	if err != nil {
		return finding.Outcome{}, err
	}
	order := []finding.Kind{finding.Race, finding.Panic, finding.Deadlock, finding.Livelock, finding.Leak, finding.Unsupported}
	slices.SortStableFunc(outcomes[0].Findings, func(a, b finding.Finding) int {
		return cmp.Compare(slices.Index(order, a.Kind), slices.Index(order, b.Kind))
	})
	return outcomes[0], nil
}

// examineProgram tries a short exhaustive search. If that doesn't settle it, a
// long one and sampling run side by side.
func (t *trial) examineProgram(ctx context.Context, states int) error {
	budget := search.Budget{States: states, Work: max(programWork, programWork/programStates*int64(states))}
	var exhaustive *search.Exhaustive
	finished := false
	err := protect(func() {
		exhaustive = search.NewExhaustive(t.problem)
		if finished = exhaustive.Run(ctx, search.Budget{States: min(states, firstTryStates), Work: firstTryWork}); finished {
			t.report = exhaustive.Report()
		}
	})
	if err != nil || finished && (t.report.Limit == "" || len(t.report.Witnesses) > 0) {
		return err
	}
	var sampled search.Report
	err = each(context.WithoutCancel(ctx), []func(){
		func() {
			sampled = search.Sample(ctx, t.problem, search.Sampling{Steps: programSteps, Work: programSampleWork})
		},
		func() {
			if !finished {
				t.report = searchOn(ctx, exhaustive, budget)
			}
		},
	}, func(part func()) { part() })
	if t.report.Limit != "" {
		t.report.Runs, t.report.Witnesses = sampled.Runs, append(t.report.Witnesses, sampled.Witnesses...)
	}
	return err
}

// searchOn spends the budget. Counters may keep the search from ending, so it
// also looks for cycles with them reduced to their order: early, in case time runs out.
func searchOn(ctx context.Context, s *search.Exhaustive, budget search.Budget) search.Report {
	eighth := search.Budget{States: budget.States / 8, Work: budget.Work / 8}
	var cycles []*search.Witness
	if !s.Run(ctx, eighth) {
		if abstract := s.Abstract(); abstract != nil {
			abstract.Run(ctx, eighth)
			cycles = abstract.Report().Witnesses
		}
		s.Run(ctx, budget)
	}
	report := s.Report()
	if report.Limit != "" {
		report.Witnesses = append(report.Witnesses, cycles...)
	}
	return report
}

// Execute runs a package main program under one fair schedule, and writes what
// it prints. It gives the message of the crash that ends it, if one does.
// It is how the machine is compared with the real compiler.
func Execute(pkg suite.Package, kit fs.FS, output io.Writer) (crash string, err error) {
	problem, _, err := compileMain(pkg, kit, compile.Options{KeepPrinting: true})
	if err != nil {
		return "", err
	}
	err = protect(func() { crash = search.Execute(problem, output, programWork) })
	return crash, err
}
