package score

import (
	"slices"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
)

// prints picks one run's prints. It takes only a visible scenario's, since prints could give a hidden one away.
func prints(r *rubric.Rubric, explored []finding.Outcome) []finding.Printed {
	for _, c := range r.Criteria {
		for _, o := range explored {
			if len(o.Prints) > 0 && slices.Contains(c.Visible(), o.Scenario) {
				return o.Prints
			}
		}
	}
	return nil
}
