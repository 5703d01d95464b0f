// Package gotest grades an exercise from its own `go test`.
package gotest

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
)

// With the indentation that `go test` adds, a line of this width still fits 80 columns.
const width = 72

// Run grades the exercise in the test's folder by its visible scenarios and tests, with
// a subtest for each criterion. It skips the stress engine under -short, and
// once the search has found a failure. Importing this package keeps the course's
// ordinary tests from running natively too, unless -run or -skip is given.
func Run(t *testing.T) {
	t.Helper()
	graded, err := grade(t)
	if err != nil {
		t.Fatal(err)
	}
	e, style := graded.Exercises[0], report.Style{Width: width, Terse: !testing.Verbose()}
	if e.Status != result.Graded {
		say(t, report.ExerciseText(e, style))
		if len(e.Problems) > 1 {
			say(t, "\n"+report.RecapText(e, style))
		}
		t.FailNow()
	}
	// The cause comes first, as in `synclab grade`.
	criteria := report.Failures(e)
	for _, c := range e.Criteria {
		if c.Verdict != result.Fail {
			criteria = append(criteria, c)
		}
	}
	say(t, fmt.Sprintf("%s: %d/%d\n", e.Name, e.Score, e.MaxScore))
	for _, note := range graded.Notes {
		say(t, style.Hang(report.Plain, "", note))
	}
	for _, c := range criteria {
		t.Run(c.ID, func(t *testing.T) {
			if report.Repeats(e, c) {
				say(t, report.BriefText(e, c, style))
			} else {
				say(t, report.CriterionText(e, c, style))
			}
			if c.Verdict != result.Pass {
				t.Fail()
			}
		})
	}
	if testing.Verbose() {
		say(t, report.PrintsText(e, style))
	}
	if t.Failed() {
		conclude(t, e, style)
	}
}

// conclude fills the last screen, which is all that most students read.
func conclude(t *testing.T, e result.Exercise, style report.Style) {
	if !testing.Verbose() {
		// The go command hides the subtests that pass, even those that earn nothing.
		passed := e
		passed.Criteria = slices.DeleteFunc(slices.Clone(e.Criteria), func(c result.Criterion) bool { return c.Verdict != result.Pass })
		say(t, report.VerdictsText(passed, style))
	}
	if advice := programAdvice(); advice != "" {
		say(t, "\n"+style.Hang(report.Plain, "", advice))
	}
	say(t, "\n"+report.RecapText(e, style))
}

// exerciseHere reads the exercise in the working directory, without its hidden suite.
func exerciseHere() (*course.Exercise, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	c, err := course.Open(filepath.Dir(filepath.Dir(dir)), grader.Kit)
	if err != nil {
		return nil, err
	}
	return c.Visible().Exercise(filepath.Base(dir))
}

func grade(t *testing.T) (result.Report, error) {
	e, err := exerciseHere()
	if err != nil {
		return result.Report{}, err
	}
	submission, err := source.Open(e.Course.Dir)
	if err != nil {
		return result.Report{}, err
	}

	// An interrupt or the test's time limit would end the process at once, and
	// leave the stress engine's files behind.
	ctx, stop := signal.NotifyContext(t.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if deadline, ok := t.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, deadline.Add(-time.Second))
		defer cancel()
	}
	opts := grader.Options{Practice: true, FailFast: true}
	if testing.Short() {
		opts.Engine = grader.Explore
	}
	graded, err := grader.Grade(ctx, []*course.Exercise{e}, submission, opts)
	if err != nil {
		return graded, fmt.Errorf("stopped before the grade was known: %w", context.Cause(ctx))
	}
	return graded, nil
}

// say writes to the test's log with no file and line of ours in front.
func say(t *testing.T, text string) { _, _ = fmt.Fprint(t.Output(), text) }
