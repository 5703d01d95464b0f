// Package verify shows that an exercise is sound, by grading work whose grade is known.
package verify

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// Report is what verifying one exercise found.
type Report struct {
	// Problems make the exercise unsound; Warnings don't.
	Problems, Warnings []string
	// Solution is the reference solution's grade.
	Solution result.Exercise
	Samples  int
	// HiddenOnly names the samples that lose points in the hidden suite alone.
	HiddenOnly []string
}

// Sound reports whether there is no problem.
func (r *Report) Sound() bool { return len(r.Problems) == 0 }

func (r *Report) problem(format string, args ...any) {
	r.Problems = append(r.Problems, fmt.Sprintf(format, args...))
}

func (r *Report) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// Exercise grades the solution, the stub and the samples of e. Its error is that of ctx.
func Exercise(ctx context.Context, e *course.Exercise, opts grader.Options) (*Report, error) {
	r := new(Report)
	r.checkFiles(e)
	solution, err := e.Solution()
	switch {
	case err != nil:
		r.problem("%v", err)
		return r, nil
	case len(solution) == 0:
		r.problem("there is no solution: write %s", e.Course.Path(e.SolutionDir(), e.Name+".go"))
		return r, nil
	case len(e.Stub) == 0:
		r.problem("there is no stub: write %s", e.Course.Path(e.Dir(), e.Name+".go"))
		return r, nil
	}
	samples, err := sample.Of(e)
	if err != nil {
		r.problem("%v", err)
	}
	r.Samples = len(samples)

	submissions := []*source.Submission{source.Of(e.Name, solution), source.Of(e.Name, touched(e.Stub))}
	for _, s := range samples {
		submissions = append(submissions, s.Submission())
	}
	grades, notes, err := gradeAll(ctx, e, submissions, opts, "verifying "+e.Name)
	if err != nil {
		return nil, err
	}
	r.Warnings = append(r.Warnings, notes...)
	if r.Solution = grades[0]; r.checkSolution(e, opts.Engine) {
		r.checkStub(grades[1])
		r.checkSamples(e, samples, grades[2:], opts.Engine)
		if err := r.checkLuck(ctx, e, samples, grades[2:], opts); err != nil {
			return nil, err
		}
		r.HiddenOnly, err = hiddenOnly(ctx, e, samples, grades[2:], opts)
		if err != nil {
			return nil, err
		}
	}
	return r, nil
}

// touched changes the stub in no way that matters, so that it is compiled and
// run rather than set aside as not started.
func touched(stub []suite.File) []suite.File {
	stub = slices.Clone(stub)
	stub[0].Text += "\nvar _ = 0\n"
	return stub
}

func (r *Report) checkFiles(e *course.Exercise) {
	if tests, _ := fs.Glob(e.Course.FS, path.Join(e.Dir(), "*_test.go")); len(tests) == 0 {
		r.problem("`go test` would run nothing: write %s, with a test that calls gotest.Run", e.Course.Path(e.Dir(), e.Name+"_test.go"))
	}
	if e.Rubric.Legacy {
		r.warn("%s is not Unicode and was read as Windows-1252, which may garble its title and hints; save it as UTF-8", course.RubricFile)
	}
	if e.LacksHidden() {
		r.problem("the rubric names hidden scenarios, but %s holds none", e.Course.Path(e.SolutionDir(), "hidden"))
	}
	data, err := source.ReadFile(e.Course.FS, path.Join(e.Dir(), "README.md"), source.MaxFileSize)
	if err != nil {
		r.problem("%v", err)
	}
	readme, _ := source.Decode(data)
	for _, c := range e.Rubric.Criteria {
		if err == nil && !strings.Contains(readme, c.ID) {
			r.warn("README.md doesn't state the criterion %s", c.ID)
		}
	}
	for _, name := range e.Declared {
		if !slices.ContainsFunc(e.Rubric.Criteria, func(c rubric.Criterion) bool { return c.Uses(name) }) {
			r.warn("no criterion lists the scenario %s, so it never runs", name)
		}
	}
}

// checkSolution returns false if it wasn't graded: the other grades then only repeat the reason.
func (r *Report) checkSolution(e *course.Exercise, engine grader.Engine) bool {
	if r.Solution.Status != result.Graded {
		r.problem("the solution: %s", whyUngraded(r.Solution))
		return false
	}
	for _, c := range r.Solution.Criteria {
		if c.Verdict != result.Pass {
			r.problem("the solution fails %s: %s", c.ID, c.Message)
		} else if c.Evidence != result.Exhaustive && engine != grader.Stress {
			r.warn("the solution passes %s only as %s: %s", c.ID, c.Evidence, c.Coverage)
		}
	}
	if len(e.Hidden) == 0 && !e.LacksHidden() {
		r.warn("there is no hidden suite")
	}
	return true
}

func (r *Report) checkStub(grade result.Exercise) {
	// A stub that lacks a needed primitive is rejected, and rightly scores 0.
	if grade.Status != result.Graded && grade.Status != result.Rejected {
		r.problem("the stub: %s", whyUngraded(grade))
	}
	for _, c := range grade.Criteria {
		if c.Score > 0 {
			r.problem("the stub earns %d for %s; make that criterion require one that the stub fails", c.Score, c.ID)
		}
	}
}

func (r *Report) checkSamples(e *course.Exercise, samples []sample.Sample, grades []result.Exercise, engine grader.Engine) {
	// A crash fails every criterion, and so shows nothing about any of them.
	failed := map[string]bool{}
	for i, s := range samples {
		for _, miss := range s.Check(grades[i]) {
			r.problem("sample %s: %s", s.Name, miss)
		}
		for _, c := range grades[i].Criteria {
			failed[c.ID] = failed[c.ID] || c.Failure != nil && c.Failure.Property == c.ID
		}
	}
	for _, c := range e.Rubric.Criteria {
		if !failed[c.ID] && (engine != grader.Stress || !c.ExploreOnly) {
			r.problem("no sample fails %s, a crash aside: add one to %s, or check that a scenario names that property",
				c.ID, e.Course.Path(e.SolutionDir(), "samples"))
		}
	}
}

func whyUngraded(e result.Exercise) string {
	return (&grader.Stop{Message: e.Message, Problems: e.Problems}).Error()
}
