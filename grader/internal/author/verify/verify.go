// Package verify shows that an exercise is sound, by grading work whose grade is known.
package verify

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/submission/stub"
	"example.com/synclab/grader/internal/suite"
)

// Report is what verifying one exercise found.
type Report struct {
	// Problems make the exercise unsound; Warnings don't.
	Problems, Warnings []string
	// Advice says what an exercise of ordinary tests can do without, but would be better with.
	Advice []string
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

func (r *Report) advise(format string, args ...any) {
	r.Advice = append(r.Advice, fmt.Sprintf(format, args...))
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
	r.checkRaces(e)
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
	r.Solution = grades[0]
	r.checkScenarios(e, solution)
	if r.checkSolution(e, opts.Engine) {
		r.checkStub(e, grades[1])
		if err := r.checkUnlisted(ctx, e, solution, opts); err != nil {
			return nil, err
		}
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
func touched(files []suite.File) []suite.File {
	files = slices.Clone(files)
	files[0].Text += "\nvar _ = 0\n"
	return files
}

func (r *Report) checkFiles(e *course.Exercise) {
	if e.Rubric.Legacy {
		r.warn("%s is not Unicode and was read as Windows-1252, which may garble its title and hints; save it as UTF-8", course.RubricFile)
	}
	if e.LacksHiddenTests() {
		r.problem("the rubric names hidden tests, but %s holds none", e.Course.Path(e.SolutionDir(), "*_test.go"))
	}
	if e.LacksHiddenScenarios() {
		r.problem("the rubric names hidden scenarios, but %s holds none", e.Course.Path(e.SolutionDir(), "hidden"))
	}
	data, err := source.ReadFile(e.Course.FS, path.Join(e.Dir(), "README.md"), source.MaxFileSize)
	if err != nil && e.Rubric.HasTests() {
		r.advise("a README.md would tell students the criteria, and what they may use")
	} else if err != nil {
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
	for _, name := range e.DeclaredTests {
		if !e.Rubric.IsTest(name) {
			r.warn("no criterion lists the test %s, so it earns no points", name)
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
	switch {
	case len(e.Hidden)+len(e.HiddenTests) > 0, e.LacksHidden():
	case e.Rubric.HasTests():
		r.advise("there is no hidden suite: students see every test that earns points")
	default:
		r.warn("there is no hidden suite")
	}
	return true
}

func (r *Report) checkStub(e *course.Exercise, grade result.Exercise) {
	switch {
	case grade.Status == result.Graded, grade.Status == result.Rejected: // a stub may lack a needed primitive, and rightly scores 0
	case grade.Status == result.BuildError && e.Rubric.HasTests():
		r.warn("the tests don't compile with the stub, so a student's first `go test` shows only the compiler's errors")
	default:
		r.problem("the stub: %s", whyUngraded(grade))
	}
	// An assignment's starting code may partly work. Untouched, it is not started, and scores 0.
	partlyWorks := e.Rubric.HasTests() && !stub.Blank(e.Stub) && grade.Score < grade.MaxScore
	for _, c := range grade.Criteria {
		if c.Score > 0 && partlyWorks {
			r.warn("once it is edited at all, the stub earns %d for %s; make that criterion require one that the stub fails", c.Score, c.ID)
		} else if c.Score > 0 {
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
			failed[c.ID] = failed[c.ID] || c.Failure != nil && (c.Failure.Property == c.ID || c.Failure.InTest && c.Failure.Kind != finding.Panic)
		}
	}
	folder := e.Course.Path(e.SolutionDir(), "samples")
	var untried []string // a test names no property, so it can't miss its criterion by a slip
	for _, c := range e.Rubric.Criteria {
		switch {
		case failed[c.ID], engine == grader.Stress && c.ExploreOnly:
		case len(c.Tests) > 0:
			untried = append(untried, c.ID)
		default:
			r.problem("no sample fails %s, a crash aside: add one to %s, or check that a scenario names that property", c.ID, folder)
		}
	}
	if len(untried) > 0 {
		r.advise("no sample fails %s, a crash aside: wrong work in %s would show that the tests can catch it", strings.Join(untried, " or "), folder)
	}
}

func whyUngraded(e result.Exercise) string {
	return (&grader.Stop{Message: e.Message, Problems: e.Problems}).Error()
}
