package verify

import (
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/lint"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// checkScenarios names the mistakes that can be seen without a run, but for one that has stopped the solution's grade.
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
	for _, m := range append(lint.Check(program, target.Scenarios), lint.UnknownProperties(program, criteria)...) {
		switch {
		case strings.HasSuffix(r.Solution.Message, m.String()):
		case m.Fatal:
			r.problem("%s", m)
		default:
			r.warn("%s", m)
		}
	}
}
