package verify

import (
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/lint"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// checkScenarios names the mistakes that can be seen without a run.
func (r *Report) checkScenarios(e *course.Exercise, solution []suite.File) {
	target := e.Target(solution)
	program, errs := load.Check(target)
	if len(errs) > 0 {
		return // the solution's grade reports them
	}
	var criteria []string
	for _, c := range e.Rubric.Criteria {
		criteria = append(criteria, c.ID)
	}
	graded := false // the solution's grade names the first fatal mistake
	for _, m := range append(lint.Check(program, target.Scenarios), lint.UnknownProperties(program, criteria)...) {
		switch {
		case !m.Fatal:
			r.warn("%s", m)
		case graded:
			r.problem("%s", m)
		default:
			graded = true
		}
	}
}
