package score

import (
	"slices"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

// worst picks the failure of a criterion that teaches most, or nil if it holds.
func worst(c rubric.Criterion, explored, stressed []finding.Outcome) *result.Failure {
	var best *result.Failure
	var bestRank []int
	consider := func(engine string, o finding.Outcome, f finding.Finding) {
		if f.Kind == finding.Unsupported || f.Property != c.ID && f.Property != finding.Every {
			return
		}
		hidden := !slices.Contains(c.Visible(), o.Scenario)
		rank := []int{
			last(hidden && c.Reveal != rubric.RevealTrace),
			last(engine != "explore"),
			last(!o.Small),
			last(hidden),
			last(f.Property != c.ID),
			last(f.Kind == finding.Race && !inOwnCode(f)),
			// The plainest story comes from the scenario that the rubric lists first, and has the fewest goroutines.
			slices.Index(c.All(), o.Scenario),
			cast(f.Trace),
			depth(f),
			length(f.Trace),
		}
		if best == nil || slices.Compare(rank, bestRank) < 0 {
			best, bestRank = &result.Failure{Finding: f, Engine: engine, Scenario: o.Scenario, Case: o.Case, Hidden: hidden, InTest: c.HasTest(o.Scenario)}, rank
		}
	}
	for _, o := range explored {
		for _, f := range o.Findings {
			consider("explore", o, f)
		}
	}
	for _, o := range stressed {
		for _, f := range o.Findings {
			// Where stress can't judge, only a crash is evidence, and only if explore had no say.
			if !c.ExploreOnly || f.Property == finding.Every && len(explored) == 0 {
				consider("stress", o, f)
			}
		}
	}
	if best != nil && best.InTest {
		best.Test = best.Scenario
	}
	return best
}

// cast counts the goroutines that take a step.
func cast(t finding.Trace) int {
	moved := map[int]bool{}
	for _, s := range slices.Concat(t.Steps, t.Loop) {
		if s.Kind != finding.Omitted {
			moved[s.Goroutine] = true
		}
	}
	return len(moved)
}

func length(t finding.Trace) int { return len(t.Steps) + len(t.Loop) }

// last ranks what meets the condition after what doesn't.
func last(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// depth ranks a finding before those that it tends to bring about.
func depth(f finding.Finding) int {
	switch f.Kind {
	case finding.Panic:
		return 0
	case finding.Race:
		if inOwnCode(f) {
			return 1
		}
		return 3 // a race on the protected data follows from broken exclusion
	case finding.Assertion, finding.Fail:
		return 2
	case finding.Deadlock, finding.Livelock:
		return 4
	case finding.Starvation:
		return 5
	default:
		return 6
	}
}

func inOwnCode(race finding.Finding) bool {
	return slices.ContainsFunc(race.Trace.Accesses, func(a finding.Access) bool { return a.At.File != "" })
}

// reveal cuts a hidden failure down to what the student may see.
func reveal(f *result.Failure, c rubric.Criterion) *result.Failure {
	if !f.Hidden || c.Reveal == rubric.RevealTrace {
		return f
	}
	shown := finding.Finding{Property: f.Property, Message: "a hidden scenario fails"}
	if f.InTest {
		shown.Message = "a hidden test fails"
	}
	if c.Reveal == rubric.RevealMessage {
		shown.Kind, shown.Message = f.Kind, f.Message
	}
	return &result.Failure{Finding: shown, Engine: f.Engine, Hidden: true, InTest: f.InTest}
}
