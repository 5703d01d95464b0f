package score

import (
	"slices"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
)

// withEveryTest has race-free judged by the races in all of a rubric's tests. Only
// those that it lists fail it in other ways too. Other criteria are left as they are.
func withEveryTest(r *rubric.Rubric, c rubric.Criterion, runs Runs) (rubric.Criterion, Runs) {
	if c.ID != finding.RaceFree {
		return c, runs
	}
	listed := c
	secrecy := []rubric.Reveal{rubric.RevealTrace, rubric.RevealMessage, rubric.RevealVerdict}
	for _, other := range r.Criteria {
		visible := slices.DeleteFunc(slices.Clone(other.Tests), c.Uses)
		hidden := slices.DeleteFunc(slices.Clone(other.HiddenTests), c.Uses)
		c.Tests = slices.Concat(c.Tests, visible)
		c.HiddenTests = slices.Concat(c.HiddenTests, hidden)
		if len(hidden) > 0 && slices.Index(secrecy, other.Reveal) > slices.Index(secrecy, c.Reveal) {
			c.Reveal = other.Reveal
		}
	}
	onlyRaces := func(outcomes []finding.Outcome) []finding.Outcome {
		outcomes = slices.Clone(outcomes)
		for i, o := range outcomes {
			if !listed.Uses(o.Scenario) {
				outcomes[i].Findings = slices.DeleteFunc(slices.Clone(o.Findings), func(f finding.Finding) bool { return f.Property == finding.Every })
			}
		}
		return outcomes
	}
	runs.Explore, runs.Stress = onlyRaces(runs.Explore), onlyRaces(runs.Stress)
	return c, runs
}
