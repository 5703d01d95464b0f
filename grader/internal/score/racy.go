package score

import (
	"slices"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
)

// withoutLuck gives the outcomes of stress that count. What racy code does under
// stress depends on the host: it may reorder plain accesses, or run them while a
// simulated processor belongs to another goroutine. So once explore has shown a
// race that fails a criterion, its proof of a case stands alone. Otherwise
// stress counts in full, as a check on explore.
func withoutLuck(r *rubric.Rubric, runs Runs) []finding.Outcome {
	losesToRace := func(c rubric.Criterion) bool {
		failure := worst(c, of(c, runs.Explore), nil)
		return failure != nil && failure.Kind == finding.Race
	}
	if !slices.ContainsFunc(r.Criteria, losesToRace) {
		return runs.Stress
	}
	stressed := slices.Clone(runs.Stress)
	for i, o := range stressed {
		proves := func(e finding.Outcome) bool { return e.Complete && e.Scenario == o.Scenario && e.Case == o.Case }
		if slices.ContainsFunc(runs.Explore, proves) {
			stressed[i].Findings = nil
		}
	}
	return stressed
}
