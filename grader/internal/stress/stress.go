// Package stress runs scenarios and ordinary Go tests against a submission with the real compiler,
// runtime and race detector, under seeded yields, in a confined child process.
package stress

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress/rewrite"
	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

// ErrNoToolchain is wrapped by the error that Run returns when there is no go command.
var ErrNoToolchain = scratch.ErrNoToolchain

// Options are the settings of one Run. The zero value is ready.
type Options struct {
	// Seed varies the yields, the stalls and the scenarios' choices.
	Seed uint64
	// Done, if set, is called once for each target when it has finished. Calls don't overlap.
	Done func()
}

// Results is what Run learned.
type Results struct {
	// Exercises holds a result for each target, in the targets' order.
	Exercises []Result
	// Race says whether the race detector ran. If not, NoRace is a sentence for the report that says why.
	Race   bool
	NoRace string
}

// Result is what became of one target. Exactly one field is set.
type Result struct {
	Outcomes []finding.Outcome
	// Build is the student's fault: the submission does not compile, or lacks what the scenarios call.
	Build *BuildError
	// Err is the grader's own fault.
	Err error
}

// BuildError holds the compiler's complaints about a submission.
type BuildError struct{ Problems []Problem }

// Problem is one complaint. At is zero if it is not about a line of the submission.
type Problem struct {
	At      finding.Position
	Message string
}

// Run builds the targets and runs each one's scenarios. The error is for what
// stops them all: a cancelled context, no toolchain or no scratch folder.
func Run(ctx context.Context, targets []suite.Target, opts Options) (Results, error) {
	folder, err := scratch.New()
	if err != nil {
		return Results{}, err
	}
	defer func() { _ = folder.Close() }()
	e := &engine{
		opts: opts, folder: folder, results: Results{Exercises: make([]Result, len(targets))},
		building: make(chan struct{}, 1), running: make(chan struct{}, min(runtime.GOMAXPROCS(0), maxChildren)),
	}
	var shared []*exercise
	var groups [][]*exercise
	for i, t := range targets {
		x := &exercise{Target: t, result: &e.results.Exercises[i]}
		switch x.code, err = rewrite.Rewrite(x.sources()...); {
		case err != nil:
			e.finish(x, Result{Build: syntaxError(err)})
		case x.code.Stateful || slices.ContainsFunc(shared, func(y *exercise) bool { return y.Name == x.Name }):
			// Its initialisation may hang or crash, which must cost no other exercise anything.
			groups = append(groups, []*exercise{x})
		default:
			shared = append(shared, x)
		}
	}
	if len(shared) > 0 {
		groups = slices.Insert(groups, 0, shared)
	}
	for _, group := range groups {
		e.start(ctx, group, true)
	}
	e.pending.Wait()
	if ctx.Err() != nil {
		return Results{}, ctx.Err()
	}
	e.results.Race = e.results.NoRace == ""
	return e.results, nil
}

// maxChildren keeps the memory of a grade the same on a large machine.
const maxChildren = 3

type engine struct {
	opts              Options
	folder            *scratch.Folder
	building, running chan struct{} // semaphores
	pending           sync.WaitGroup

	mu      sync.Mutex
	results Results
}

// exercise is a target on its way through the engine.
type exercise struct {
	suite.Target
	code    *rewrite.Code
	unbuilt []finding.Outcome // of the tests that stress could not build
	result  *Result
}

func (e *engine) finish(x *exercise, r Result) {
	e.mu.Lock()
	defer e.mu.Unlock()
	*x.result = r
	if e.opts.Done != nil {
		e.opts.Done()
	}
}

// start builds one program for the group, and sets its exercises running.
func (e *engine) start(ctx context.Context, group []*exercise, race bool) {
	e.building <- struct{}{}
	race = race && e.hasRace()
	program, err := e.build(ctx, group, race)
	<-e.building
	var failed *scratch.CompileError
	switch {
	case err == nil:
		for _, x := range group {
			e.pending.Go(func() { e.run(ctx, x, program, race) })
		}
	case !errors.As(err, &failed):
		for _, x := range group {
			e.finish(x, Result{Err: err})
		}
	case race && !inModule(failed):
		e.dropRace("it needs cgo and a C compiler, on a system that it supports")
		e.start(ctx, group, false)
	case len(group) > 1:
		for _, x := range group {
			e.start(ctx, []*exercise{x}, race)
		}
	default:
		x := group[0]
		result, oursAlone := e.explain(ctx, x, race, failed)
		if oursAlone && x.hasTests() {
			e.startWithoutTests(ctx, x, race, failed)
		} else {
			e.finish(x, result)
		}
	}
}

// startWithoutTests leaves the tests unjudged, since they need more than the stand-ins have, and runs the scenarios.
func (e *engine) startWithoutTests(ctx context.Context, x *exercise, race bool, failed *scratch.CompileError) {
	why := "stress can't build the tests"
	if m := complaint.FindStringSubmatch(failed.Output); m != nil {
		why += fmt.Sprintf(": %s:%s: %s", fileName(m[1]), m[2], strings.Join(strings.Fields(m[3]), " "))
	}
	for _, s := range x.Scenarios {
		if s.Test {
			x.unbuilt = append(x.unbuilt, finding.Outcome{Scenario: s.Name, Small: true, Limit: why})
		}
	}
	x.Scenarios = slices.DeleteFunc(slices.Clone(x.Scenarios), isTest)
	var err error
	x.code, err = rewrite.Rewrite(x.sources()...)
	if err != nil {
		e.finish(x, Result{Err: err})
		return
	}
	e.start(ctx, []*exercise{x}, race)
}

func (e *engine) run(ctx context.Context, x *exercise, program string, race bool) {
	e.running <- struct{}{}
	outcomes, err := runExercise(ctx, x, program, e.opts)
	<-e.running
	if race && errors.Is(err, errNoStart) {
		e.dropRace("programs that are built with it don't start on this machine")
		e.start(ctx, []*exercise{x}, false)
		return
	}
	if err == nil {
		outcomes = append(outcomes, x.unbuilt...)
	}
	e.finish(x, Result{Outcomes: outcomes, Err: err})
}

func (e *engine) hasRace() bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.results.NoRace == ""
}

func (e *engine) dropRace(why string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.results.NoRace = "The stress tests ran without Go's race detector: " + why + "."
}
