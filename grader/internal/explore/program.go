package explore

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"sync"
	"time"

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

// Options adjusts the search of a whole program. The zero value is the default.
type Options struct {
	// States limits the exhaustive search, and scales the work allowed with it.
	States int
	// Work, if not 0, is the work allowed instead.
	Work int64
	// Timeout, if not 0, ends the search of each program or test. What it suspects by then is still confirmed and told.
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

// compileProgram compiles a test, or with no name the subject's main function.
func compileProgram(builder *compile.Builder, test string, mode code.Mode, off reduce.Set) (schedule.Problem, error) {
	entry := compile.Entry{Package: load.TestMainPath, Name: test}
	if test == "" {
		entry = builder.Main()
	}
	program, err := builder.Program(compile.Options{Entries: []compile.Entry{entry}, SkipDelays: off&reduce.Delays == 0, MarkLabels: true, Mode: mode})
	if err != nil {
		return schedule.Problem{}, err
	}
	limits := machine.Limits{Memory: budget.ProgramMemory, Depth: budget.ProgramDepth, Goroutines: budget.ProgramGoroutines}
	return schedule.Problem{Origin: machine.NewOrigin(program, limits), Program: true, Test: test, Off: off}, nil
}

// Main is Checkout for a package main program that imports only the standard library and prim.
func Main(ctx context.Context, pkg suite.Package, kit fs.FS, options Options) (finding.Outcome, error) {
	pkg.Path = cmp.Or(pkg.Path, "main")
	outcomes, err := Checkout(ctx, load.Checkout{Package: pkg, Name: "main"}, nil, kit, options)
	if err != nil {
		return finding.Outcome{}, err
	}
	return outcomes[0], nil
}

// Checkout checks some tests of a package, or with none its main function: every schedule if the budget
// allows, and otherwise a sample as well. It gives an outcome for each. Code that doesn't build gives a LoadError.
func Checkout(ctx context.Context, checkout load.Checkout, tests []string, kit fs.FS, options Options) ([]finding.Outcome, error) {
	source, problems := checkout.Load(tests, kit)
	if len(problems) > 0 {
		return nil, LoadError(problems)
	}
	builder, mode := compile.NewBuilder(source), code.Mode{IdleClock: true}
	if len(tests) == 0 {
		tests, mode = []string{""}, code.Mode{Demo: true}
	}
	var compiling sync.Mutex
	outcomes, faults := make([]finding.Outcome, len(tests)), make([]error, len(tests))
	err := each(ctx, tests, func(test string) {
		i := slices.Index(tests, test)
		compiling.Lock()
		problem, err := compileProgram(builder, test, mode, options.Off)
		compiling.Unlock()
		faults[i] = err
		if err == nil {
			outcomes[i] = options.examine(ctx, source, problem, len(tests))
		}
	})
	return outcomes, cmp.Or(err, cmp.Or(faults...), ctx.Err())
}

// examine searches one of so many programs.
func (o Options) examine(ctx context.Context, source *load.Program, problem schedule.Problem, programs int) finding.Outcome {
	states := cmp.Or(o.States, budget.ProgramStates)
	share := min(budget.Program, max(budget.LeastForTest, budget.AllTests/int64(programs)))
	meter := budget.New(ctx, cmp.Or(o.Work, share*int64(max(states, budget.ProgramStates))/budget.ProgramStates))
	if o.Timeout > 0 {
		defer meter.StopAt(time.Now().Add(o.Timeout))()
	}
	t := &trial{Case: Case{Scenario: cmp.Or(problem.Test, "main"), Small: true}, search: search.NewCase(problem)}
	plan := search.Plan{States: states, Steps: min(states, budget.ProgramSteps), ProofOnly: true, Exact: o.KeepCounters}
	t.report = t.search.Run(plan, meter.Part(min(budget.ProgramFirstTry, meter.Left()/2)))
	if t.report.Limit != "" && !meter.Spent() {
		plan.ProofOnly = false
		t.report = t.search.Run(plan, meter)
	}
	if t.report.Limit != "" && meter.Stopped() {
		t.report.Limit = "the search ran out of time"
	}
	t.shorten(ctx)
	outcome := t.outcome()
	order := []finding.Kind{finding.Race, finding.Panic, finding.Fail, finding.Deadlock, finding.Livelock, finding.Leak, finding.Unsupported}
	slices.SortStableFunc(t.search.Found, func(a, b *schedule.Witness) int {
		return cmp.Compare(slices.Index(order, a.Kind), slices.Index(order, b.Kind))
	})
	for _, w := range t.search.Found {
		if ctx.Err() == nil {
			outcome.Findings = append(outcome.Findings, t.tell(ctx, source, w))
		}
	}
	return outcome
}

// Execute runs a package main program under one fair schedule, and writes what
// it prints. It gives the message of the crash that ends it, if one does.
// It is how the machine is compared with the real compiler.
func Execute(pkg suite.Package, kit fs.FS, output io.Writer) (crash string, err error) {
	source, problems := load.Main(pkg, kit)
	if len(problems) > 0 {
		return "", LoadError(problems)
	}
	problem, err := compileProgram(compile.NewBuilder(source), "", code.Mode{}, 0)
	if err != nil {
		return "", err
	}
	err = protect(func() { crash = search.Execute(problem, output, budget.New(context.Background(), budget.Program)) })
	return crash, err
}
