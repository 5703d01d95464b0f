package score

import (
	"math"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
)

// ReplayHints gives the hints that a grade would give for f, a finding of the case o.
func ReplayHints(r *rubric.Rubric, o finding.Outcome, f finding.Finding) []string {
	for _, c := range r.Criteria {
		if c.ID == f.Property || f.Property == finding.Every && c.Uses(o.Scenario) {
			return hints(c, o, f, c.HasTest(o.Scenario))
		}
	}
	return nil
}

// hints gives those of a criterion's hints that fit f, a finding of the case o,
// gentlest first. The first group that fits has the say, and else the plain hints.
// Those are about the property, so stock hints stand in for them where a mistake
// is named or the run crashed.
func hints(c rubric.Criterion, o finding.Outcome, f finding.Finding, inTest bool) []string {
	// A test that reports an error or never ends has judged its property. A run that is aborted has not.
	aborted := f.Property == finding.Every && f.Kind != "" && (f.Kind == finding.Panic || !inTest)
	if i := slices.IndexFunc(c.HintGroups, func(g rubric.HintGroup) bool { return fits(g, o, f, aborted) }); i >= 0 {
		return c.HintGroups[i].Texts
	}
	switch {
	case len(c.Hints)+len(c.HintGroups) == 0:
		return nil // the instructor wants none given
	case f.Mistake != nil && len(c.HintGroups) == 0 && !aborted:
		// A plain list can't say what it is for, and may well be for this mistake.
		return slices.Concat(mistakeHints[f.Mistake.Kind], c.Hints)
	case f.Mistake != nil:
		return mistakeHints[f.Mistake.Kind]
	case f.Kind == finding.Panic:
		return hintsForCrash(f.Message)
	case aborted:
		return setupHints
	}
	return c.Hints
}

// fits wants a group to ask for a named mistake or a crash, and not merely to allow it.
func fits(g rubric.HintGroup, o finding.Outcome, f finding.Finding, aborted bool) bool {
	switch {
	case f.Kind == "": // a hidden failure of which nothing may be told
		return false
	case f.Mistake != nil:
		if !slices.Contains(g.Mistakes, f.Mistake.Kind) {
			return false
		}
	case !among(g.Mistakes, rubric.NoMistake):
		return false
	case aborted && (f.Kind != finding.Panic || !slices.Contains(g.Kinds, f.Kind)):
		return false
	}
	return among(g.Kinds, f.Kind) && among(g.Scenarios, o.Scenario) &&
		mentions(o.Case, g.Cases) && mentions(f.Message, g.Messages) &&
		(g.Size == "" || g.Size == size(o)) && stepsRun(f.Trace) >= g.MinSteps
}

// among reports whether value meets a condition, which an empty list doesn't set.
func among[T comparable](list []T, value T) bool {
	return len(list) == 0 || slices.Contains(list, value)
}

// mentions is like among, for words within a text.
func mentions(text string, list []string) bool {
	return len(list) == 0 || slices.ContainsFunc(list, func(words string) bool { return strings.Contains(text, words) })
}

// size is "" for a case that is kept secret.
func size(o finding.Outcome) rubric.Size {
	switch {
	case o.Scenario == "":
		return ""
	case o.Small:
		return rubric.Small
	}
	return rubric.Large
}

// stepsRun counts the steps of a trace, and the turns of each spin that it shows
// once. Only a long run has steps left out, so such a trace counts as endless.
func stepsRun(t finding.Trace) int {
	steps := length(t)
	for _, s := range slices.Concat(t.Steps, t.Loop) {
		if s.Kind == finding.Omitted {
			return math.MaxInt
		}
		steps += max(s.Times-1, 0) * s.Span
	}
	return steps
}
