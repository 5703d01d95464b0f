package grader_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/synclab"
	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

var builtIn = course.New(synclab.Course, grader.Kit)

// withStress names the samples that also go through the stress engine here.
// `synclab verify`, in .ci/run, sends all of them through it. With -short,
// only these are graded.
var withStress = []string{
	"peterson/untidy-ok-prints-a-lot",
	"readerswriters/count-outside-mutex",
	"readerswriters/lazy-server",
	"flaglock/long-backoff",
	"boundedbuffer/untidy-fatal-unlock-of-unlocked-mutex",
}

func exercises(t *testing.T, c *course.Course, names ...string) []*course.Exercise {
	t.Helper()
	all, err := c.Exercises(names...)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func grade(t *testing.T, e *course.Exercise, s *source.Submission, engine grader.Engine) result.Exercise {
	t.Helper()
	graded, err := grader.GradeOne(t.Context(), e, s, grader.Options{Engine: engine})
	if err != nil {
		t.Fatal(err)
	}
	return graded
}

// sampleStride thins the samples out, since all of them take eight CPU-minutes.
// `synclab verify`, in .ci/run, grades every one.
const sampleStride = 8

func TestSamplesMeetTheirLabels(t *testing.T) {
	stressed := 0
	for _, e := range exercises(t, builtIn) {
		samples, err := sample.Of(e)
		if err != nil {
			t.Error(err)
		}
		for i, s := range samples {
			name, engine := e.Name+"/"+s.Name, grader.Explore
			if slices.Contains(withStress, name) {
				engine = grader.Both
				stressed++
			} else if testing.Short() || i%sampleStride != 0 {
				continue
			}
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				for _, miss := range s.Check(grade(t, e, s.Submission(), engine)) {
					t.Error(miss)
				}
			})
		}
	}
	if stressed != len(withStress) {
		t.Errorf("only %d of %q exist", stressed, withStress)
	}
}

func TestStressJudgesALongLoopThatExploreCannotModel(t *testing.T) {
	t.Parallel()
	const file = "testdata/stuck-and-too-large.txtar"
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	s, err := sample.Parse(file, data)
	if err != nil {
		t.Fatal(err)
	}
	for _, miss := range s.Check(grade(t, exercises(t, builtIn, s.Exercise)[0], s.Submission(), grader.Both)) {
		t.Error(miss)
	}
}

func TestSolutionsEarnAllAndStubsNothing(t *testing.T) {
	for _, e := range exercises(t, builtIn) {
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			stub := grade(t, e, source.Of(e.Name, e.Stub), grader.Explore)
			if stub.Score != 0 || stub.Status == result.Error {
				t.Errorf("the stub is %s, and earns %d: %s", stub.Status, stub.Score, stub.Message)
			}
			if e.Name == "flaglock" && stub.Cause != "mutual-exclusion" {
				t.Errorf("the stub's report leads with %q", stub.Cause)
			}
			solution, err := e.Solution()
			if err != nil {
				t.Fatal(err)
			}
			graded := grade(t, e, source.Of(e.Name, solution), grader.Explore)
			for _, c := range graded.Criteria {
				if c.Verdict != result.Pass || c.Evidence != result.Exhaustive {
					t.Errorf("the solution's %s: %s %s %s%s", c.ID, c.Verdict, c.Evidence, c.Message, graded.Message)
				}
			}
		})
	}
}

func TestHiddenSuiteAttachedLater(t *testing.T) {
	full := exercises(t, builtIn, "flaglock")[0]
	samples, err := sample.Of(full)
	if err != nil {
		t.Fatal(err)
	}
	// This fault needs a crowd of 16, which only the hidden suite has.
	work := samples[slices.IndexFunc(samples, func(s sample.Sample) bool { return s.Name == "anderson-fifteen" })].Submission()
	opts := grader.Options{Engine: grader.Explore}

	handout := builtIn.Visible()
	report, err := grader.Grade(t.Context(), exercises(t, handout, "flaglock"), work, opts)
	if err != nil || report.Score != report.MaxScore || !strings.Contains(strings.Join(report.Notes, " "), "visible") {
		t.Errorf("without it: score %d, notes %q, error %v", report.Score, report.Notes, err)
	}
	opened := handout.WithHidden(map[string][]suite.File{"flaglock": full.Hidden})
	report, err = grader.Grade(t.Context(), exercises(t, opened, "flaglock"), work, opts)
	if err != nil || report.Score == report.MaxScore || len(report.Notes) > 0 {
		t.Errorf("with it: score %d, notes %q, error %v", report.Score, report.Notes, err)
	}
}

func TestCancelledGradeIsNoGrade(t *testing.T) {
	all := exercises(t, builtIn, "flaglock")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := grader.Grade(ctx, all, source.Of("flaglock", all[0].Stub), grader.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
