package verify

import (
	"context"
	"slices"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// checkRaces warns if a data race in a test would fail no criterion.
func (r *Report) checkRaces(e *course.Exercise) {
	if e.Rubric.HasTests() && !slices.ContainsFunc(e.Rubric.Criteria, func(c rubric.Criterion) bool { return c.ID == finding.RaceFree }) {
		r.warn("a data race in a test counts for nothing: add a criterion %s", finding.RaceFree)
	}
}

// checkUnlisted runs the solution against the tests that students get, but that no criterion lists.
func (r *Report) checkUnlisted(ctx context.Context, e *course.Exercise, solution []suite.File, opts grader.Options) error {
	names := slices.DeleteFunc(slices.Clone(e.TestIndex.Tests), e.Rubric.IsTest)
	if len(names) == 0 {
		return nil
	}
	opts.Progress = nil
	// One build serves them all, unless something is wrong.
	together, err := gradeByTests(ctx, e, names, solution, opts)
	if err != nil || together.Status == result.Graded && together.Cause == "" {
		return err
	}
	for _, name := range names {
		grade := together
		if len(names) > 1 {
			if grade, err = gradeByTests(ctx, e, []string{name}, solution, opts); err != nil {
				return err
			}
		}
		r.checkUnlistedTest(e, name, solution, grade)
	}
	return nil
}

func gradeByTests(ctx context.Context, e *course.Exercise, names []string, solution []suite.File, opts grader.Options) (result.Exercise, error) {
	return grader.GradeOne(ctx, e.JudgedBy(names), source.Of(e.Name, solution), opts)
}

func (r *Report) checkUnlistedTest(e *course.Exercise, name string, solution []suite.File, grade result.Exercise) {
	if grade.Status == result.Graded {
		if c := grade.Criteria[0]; c.Verdict == result.Fail {
			r.problem("the solution fails %s, which students get although no criterion lists it: %s", name, c.Message)
		}
		return
	}
	if _, errs := load.Check(e.JudgedBy([]string{name}).Target(solution)); len(errs) > 0 {
		r.problem("%s doesn't compile with the solution, which would break a student's `go test`: %v", name, errs[0])
	} else {
		r.warn("%s, which no criterion lists, could not be run: %s", name, whyUngraded(grade))
	}
}
