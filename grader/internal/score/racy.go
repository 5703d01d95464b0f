package score

import (
	"slices"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
)

// withoutLuck gives the outcomes of stress that count. What racy code does under
// stress depends on the host: it may reorder plain accesses, or run them while a
// simulated processor belongs to another goroutine. So once explore has shown a
// race that fails a criterion, it alone decides, provided that it could model the
// code. Otherwise stress counts in full, as a check on explore.
func withoutLuck(r *rubric.Rubric, runs Runs) []finding.Outcome {
	losesToRace := func(c rubric.Criterion) bool {
		failure := worst(c, of(c, runs.Explore), nil)
		return failure != nil && failure.Kind == finding.Race
	}
	if !slices.ContainsFunc(r.Criteria, losesToRace) || Unmodelled(runs.Explore) != "" {
		return runs.Stress
	}
	stressed := slices.Clone(runs.Stress)
	for i := range stressed {
		stressed[i].Findings = nil
	}
	return stressed
}
