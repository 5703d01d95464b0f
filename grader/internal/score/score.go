// Package score turns what the engines found into verdicts and points.
package score

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

// Runs is what the engines learned about one exercise.
type Runs struct {
	// Explored and Stressed say which engines ran.
	Explored, Stressed bool
	Explore, Stress    []finding.Outcome
}

// Ungraded is an exercise that no engine ran.
func Ungraded(name string, r *rubric.Rubric, status result.Status, message string) result.Exercise {
	e := result.Exercise{Name: name, Title: r.Title, Status: status, MaxScore: r.MaxScore(), Message: message}
	for _, c := range r.Criteria {
		e.Criteria = append(e.Criteria, result.Criterion{ID: c.ID, Verdict: result.Skipped, MaxScore: c.Points})
	}
	return e
}

// Exercise judges each criterion. If no engine could judge one, it is skipped
// and the status is Error: a pass and a zero would both be unfounded.
func Exercise(name string, r *rubric.Rubric, runs Runs) result.Exercise {
	if message := Misuse(slices.Concat(runs.Explore, runs.Stress)); message != "" {
		return Ungraded(name, r, result.Error, message)
	}
	runs.Stress = withoutLuck(r, runs)
	e := Ungraded(name, r, result.Graded, "")
	var unjudged []string
	for i, c := range r.Criteria {
		e.Criteria[i] = judge(withEveryTest(r, c, runs))
		if e.Criteria[i].Verdict != result.Skipped {
			continue
		}
		if unjudged = append(unjudged, c.ID); len(unjudged) == 1 {
			e.Message = e.Criteria[i].Message
		}
	}
	if len(unjudged) > 0 {
		e.Status = result.Error
		e.Message = fmt.Sprintf("no engine could judge %s: %s", and(unjudged), e.Message)
	}
	broken := firstBroken(r.Baseline, r, runs)
	for i, c := range r.Criteria {
		if e.Criteria[i].Verdict != result.Pass {
			continue
		}
		if broken != "" {
			e.Criteria[i].Message = fmt.Sprintf("earns its points once the simplest use works (%s)", describe(r, broken))
			continue
		}
		award(&e.Criteria[i], c, e.Criteria)
		e.Score += e.Criteria[i].Score
	}
	if scenario := firstBroken(r.Uncontended, r, runs); scenario != "" {
		capAtHalf(&e, describe(r, scenario))
	}
	e.Cause = cause(r, e.Criteria)
	markUnjudged(&e)
	e.Prints = prints(r, runs.Explore)
	return e
}

// Misuse words the first mistake in a scenario that an engine has met, or is "".
func Misuse(outcomes []finding.Outcome) string {
	for _, o := range outcomes {
		for _, f := range o.Findings {
			if f.Kind == finding.Misuse {
				return AuthorsMistake(f.Message)
			}
		}
	}
	return ""
}

// AuthorsMistake words a scenario's breach of the rules of package check, for a student who meets it.
func AuthorsMistake(message string) string {
	return "the exercise has a mistake, so this is no grade: " + message
}

// describe gives "scenario Alone" or "test TestAlone".
func describe(r *rubric.Rubric, name string) string {
	if r.IsTest(name) {
		return "test " + name
	}
	return "scenario " + name
}

func judge(c rubric.Criterion, runs Runs) result.Criterion {
	explored, stressed := of(c, runs.Explore), of(c, runs.Stress)
	graded := result.Criterion{ID: c.ID, MaxScore: c.Points}
	if failure := worst(c, explored, stressed); failure != nil {
		graded.Verdict = result.Fail
		graded.Failure = reveal(failure, c)
		graded.Hints = hints(c, caseOf(graded.Failure, slices.Concat(explored, stressed)), graded.Failure.Finding, failure.InTest)
		graded.Message, graded.Replay = graded.Failure.Message, graded.Failure.Replay
		return graded
	}
	if graded.Message = whyUnjudged(c, runs, explored, stressed); graded.Message != "" {
		graded.Verdict = result.Skipped
		return graded
	}
	graded.Verdict = result.Pass
	graded.Evidence, graded.Coverage = evidence(explored), coverage(c, explored, stressed)
	return graded
}

// caseOf finds the case that a failure names. It is the zero Outcome if the case is kept secret.
func caseOf(f *result.Failure, outcomes []finding.Outcome) finding.Outcome {
	for _, o := range outcomes {
		if o.Scenario == f.Scenario && o.Case == f.Case {
			return o
		}
	}
	return finding.Outcome{}
}

// of picks the outcomes of the criterion's own scenarios.
func of(c rubric.Criterion, outcomes []finding.Outcome) []finding.Outcome {
	return slices.DeleteFunc(slices.Clone(outcomes), func(o finding.Outcome) bool { return !c.Uses(o.Scenario) })
}

// whyUnjudged returns "" if a criterion with no failure may pass.
func whyUnjudged(c rubric.Criterion, runs Runs, explored, stressed []finding.Outcome) string {
	if gap := Unmodelled(explored); gap != "" && c.ExploreOnly {
		return gap + ", and stress can't settle this criterion"
	} else if gap != "" && !runs.Stressed {
		return gap + ", and the stress engine did not run"
	}
	if c.ExploreOnly && !runs.Explored {
		return ""
	}
	for _, o := range stressed {
		if why := neitherRan(o, runs, explored); why != "" && c.HasTest(o.Scenario) {
			return why
		}
	}
	for _, name := range c.Visible() {
		switch {
		case slices.ContainsFunc(slices.Concat(explored, stressed), func(o finding.Outcome) bool { return o.Scenario == name }):
		case c.HasTest(name):
			return fmt.Sprintf("the test %s did not run", name)
		default:
			return fmt.Sprintf("the scenario %s ran no case; it must call check.Small or check.Large", name)
		}
	}
	return ""
}

// neitherRan says why no engine ran a test to its end, if stress left it unjudged and explore couldn't model it either.
func neitherRan(stressed finding.Outcome, runs Runs, explored []finding.Outcome) string {
	if stressed.Runs > 0 || stressed.Limit == "" || !runs.Explored {
		return ""
	}
	same := slices.DeleteFunc(slices.Clone(explored), func(o finding.Outcome) bool { return o.Scenario != stressed.Scenario })
	if gap := Unmodelled(same); gap != "" {
		return fmt.Sprintf("%s, and stress could not run %s: %s", gap, stressed.Scenario, stressed.Limit)
	}
	return ""
}

// firstBroken names one of the scenarios in which some criterion fails, if
// there is one. So points are never lost without a failure to show for it. A
// data race doesn't count: the simplest use works in spite of it.
func firstBroken(scenarios []string, r *rubric.Rubric, runs Runs) string {
	explored, stressed := withoutRaces(runs.Explore), withoutRaces(runs.Stress)
	for _, name := range scenarios {
		for _, c := range r.Criteria {
			if !slices.Contains(c.Visible(), name) {
				continue
			}
			alone := rubric.Criterion{Scenarios: []string{name}}
			if worst(c, of(alone, explored), of(alone, stressed)) != nil {
				return name
			}
		}
	}
	return ""
}

func withoutRaces(outcomes []finding.Outcome) []finding.Outcome {
	outcomes = slices.Clone(outcomes)
	for i, o := range outcomes {
		outcomes[i].Findings = slices.DeleteFunc(slices.Clone(o.Findings), func(f finding.Finding) bool { return f.Kind == finding.Race })
	}
	return outcomes
}

// award gives a pass its points, if its prerequisites pass too.
func award(graded *result.Criterion, c rubric.Criterion, all []result.Criterion) {
	var unmet []string
	for _, other := range all {
		if other.Verdict != result.Pass && slices.Contains(c.Requires, other.ID) {
			unmet = append(unmet, other.ID)
		}
	}
	switch len(unmet) {
	case 0:
		graded.Score = c.Points
	case 1:
		graded.Message = fmt.Sprintf("earns its points once %s passes", unmet[0])
	default:
		graded.Message = fmt.Sprintf("earns its points once %s pass", and(unmet))
	}
}

// and joins words as a sentence does.
func and(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
