package score

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

func lockRubric() *rubric.Rubric {
	visible, hidden := []string{"Alone", "Contend"}, []string{"Crowd"}
	return &rubric.Rubric{Baseline: []string{"Alone"}, Criteria: []rubric.Criterion{
		{ID: "exclusion", Points: 50, Scenarios: visible, Hidden: hidden, Reveal: rubric.RevealTrace},
		{ID: "fair", Points: 30, Scenarios: visible[1:], Requires: []string{"exclusion"}, ExploreOnly: true},
		{ID: "race-free", Points: 20, Scenarios: visible, Hidden: hidden, Reveal: rubric.RevealTrace},
	}}
}

var (
	here        = finding.Position{File: "a.go", Line: 7}
	twoInside   = finding.Finding{Property: "exclusion", Kind: finding.Assertion, Message: "two inside", Replay: "token"}
	starves     = finding.Finding{Property: "fair", Kind: finding.Starvation}
	crash       = finding.Finding{Property: finding.Every, Kind: finding.Panic}
	dataRace    = finding.Finding{Property: finding.RaceFree, Kind: finding.Race}
	ownRace     = finding.Finding{Property: finding.RaceFree, Kind: finding.Race, Trace: finding.Trace{Accesses: []finding.Access{{At: here}}}}
	cannotModel = finding.Finding{Kind: finding.Unsupported, At: here, Message: "no model"}
)

func after(steps int, f finding.Finding) finding.Finding {
	f.Trace.Steps = make([]finding.Step, steps)
	return f
}

type found map[string][]finding.Finding

// outcomes has two complete small cases and a large one.
func outcomes(by found) []finding.Outcome {
	return []finding.Outcome{
		{Scenario: "Alone", Small: true, Complete: true, States: 10, Findings: by["Alone"]},
		{Scenario: "Contend", Small: true, Complete: true, States: 1200, Findings: by["Contend"]},
		{Scenario: "Crowd", Runs: 5, Findings: by["Crowd"]},
	}
}

func explored(by found) Runs { return Runs{Explored: true, Explore: outcomes(by)} }
func stressed(by found) Runs { return Runs{Stressed: true, Stress: outcomes(by)} }
func both(explore, stress found) Runs {
	return Runs{Explored: true, Explore: outcomes(explore), Stressed: true, Stress: outcomes(stress)}
}

func TestExercise(t *testing.T) {
	limited := explored(nil)
	limited.Explore[1].Complete, limited.Explore[1].Limit = false, "too many states"
	for name, test := range map[string]struct {
		runs Runs
		want string
	}{
		"correct":                   {both(nil, nil), "graded 100 exhaustive exhaustive exhaustive "},
		"stress alone":              {stressed(nil), "graded 100 sampled sampled sampled "},
		"out of budget":             {limited, "graded 100 bounded bounded bounded "},
		"prerequisite":              {explored(found{"Crowd": {twoInside}}), "graded 20 fail exhaustive exhaustive exclusion"},
		"only stress sees it":       {both(nil, found{"Crowd": {ownRace}}), "graded 80 exhaustive exhaustive fail race-free"},
		"stress checks a proof":     {both(nil, found{"Contend": {twoInside}}), "graded 20 fail exhaustive exhaustive exclusion"},
		"luck with racy code":       {both(found{"Contend": {ownRace}}, found{"Contend": {twoInside}}), "graded 80 exhaustive exhaustive fail race-free"},
		"racy, and not modelled":    {both(found{"Contend": {ownRace}, "Crowd": {cannotModel}}, found{"Crowd": {twoInside}}), "graded 0 fail exhaustive fail race-free"},
		"another's scenario":        {explored(found{"Crowd": {starves}}), "graded 100 exhaustive exhaustive exhaustive "},
		"stress can't judge":        {stressed(found{"Contend": {starves}}), "graded 100 sampled sampled sampled "},
		"stress sees a crash":       {stressed(found{"Contend": {crash}}), "graded 0 fail fail fail exclusion"},
		"baseline":                  {explored(found{"Alone": {twoInside}}), "graded 0 fail exhaustive exhaustive exclusion"},
		"a race in the baseline":    {both(found{"Alone": {ownRace}}, found{"Alone": {ownRace}}), "graded 80 exhaustive exhaustive fail race-free"},
		"own race leads":            {explored(found{"Contend": {ownRace, twoInside}}), "graded 0 fail exhaustive fail race-free"},
		"race on the data follows":  {explored(found{"Contend": {dataRace, twoInside}}), "graded 0 fail exhaustive fail exclusion"},
		"a crash leads":             {explored(found{"Contend": {after(9, twoInside), after(3, crash)}}), "graded 0 fail fail fail fair"},
		"a late crash follows":      {explored(found{"Contend": {after(3, twoInside), after(9, crash)}}), "graded 0 fail fail fail exclusion"},
		"unsupported, with stress":  {both(found{"Contend": {cannotModel}}, nil), "error 70 sampled skipped sampled "},
		"unsupported, and no other": {explored(found{"Contend": {cannotModel}}), "error 0 skipped skipped skipped "},
		"nothing reported":          {Runs{Explored: true}, "error 0 skipped skipped skipped "},
	} {
		e := Exercise("lock", lockRubric(), test.runs)
		words := []string{string(e.Status), fmt.Sprint(e.Score)}
		for _, c := range e.Criteria {
			words = append(words, strings.TrimPrefix(string(c.Verdict), "pass")+string(c.Evidence))
		}
		if got := strings.Join(append(words, e.Cause), " "); got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestCoverage(t *testing.T) {
	for want, runs := range map[string]Runs{
		"all 1,210 states of 2 small cases; 5 sampled schedules; 5 stress runs":   both(nil, nil),
		"explore stopped at a.go:7: no model; 5 sampled schedules; 5 stress runs": both(found{"Alone": {cannotModel}}, nil),
	} {
		if got := Exercise("lock", lockRubric(), runs).Criteria[0].Coverage; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestShownFailure(t *testing.T) {
	hiddenOnly := explored(found{"Crowd": {twoInside}})
	everywhere := found{"Contend": {twoInside}, "Crowd": {twoInside}}
	for name, test := range map[string]struct {
		reveal rubric.Reveal
		runs   Runs
		want   result.Failure
	}{
		"visible explore first": {rubric.RevealTrace, both(everywhere, everywhere), result.Failure{Finding: twoInside, Engine: "explore", Scenario: "Contend"}},
		"what may be shown":     {rubric.RevealVerdict, both(found{"Crowd": {twoInside}}, everywhere), result.Failure{Finding: twoInside, Engine: "stress", Scenario: "Contend"}},
		"trace":                 {rubric.RevealTrace, hiddenOnly, result.Failure{Finding: twoInside, Engine: "explore", Scenario: "Crowd", Hidden: true}},
		"message": {rubric.RevealMessage, hiddenOnly, result.Failure{
			Finding: finding.Finding{Property: "exclusion", Kind: finding.Assertion, Message: "two inside"}, Engine: "explore", Hidden: true,
		}},
		"verdict": {rubric.RevealVerdict, hiddenOnly, result.Failure{
			Finding: finding.Finding{Property: "exclusion", Message: "a hidden scenario fails"}, Engine: "explore", Hidden: true,
		}},
	} {
		r := lockRubric()
		r.Criteria[0].Reveal = test.reveal
		c := Exercise("lock", r, test.runs).Criteria[0]
		if diff := cmp.Diff(&test.want, c.Failure); diff != "" || c.Message != test.want.Message || c.Replay != test.want.Replay {
			t.Errorf("%s: message %q, replay %q (-want +got):\n%s", name, c.Message, c.Replay, diff)
		}
	}
}

func TestUncontendedFailureEarnsAtMostHalf(t *testing.T) {
	stuck := finding.Finding{Property: "progress", Kind: finding.Deadlock}
	both := []string{"Alone", "Contend"}
	r := &rubric.Rubric{Uncontended: []string{"Alone"}, Criteria: []rubric.Criterion{
		{ID: "exclusion", Points: 60, Scenarios: both},
		{ID: "progress", Points: 21, Scenarios: both},
		{ID: "race-free", Points: 20, Scenarios: both},
	}}
	for want, by := range map[string]found{
		"50 = 50 0 0":    {"Alone": {stuck}},
		"80 = 60 0 20":   {"Contend": {stuck}},
		"81 = 60 21 0":   {"Alone": {ownRace}},
		"101 = 60 21 20": nil,
	} {
		e := Exercise("lock", r, explored(by))
		if got := fmt.Sprint(e.Score, " = ", e.Criteria[0].Score, e.Criteria[1].Score, e.Criteria[2].Score); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCrashLeavesCriteriaUnjudged(t *testing.T) {
	panics := crash
	panics.Message = "panic: oops"
	var got []string
	for _, c := range Exercise("lock", lockRubric(), explored(found{"Contend": {panics}})).Criteria {
		got = append(got, fmt.Sprintf("%s %t %s", c.Verdict, c.Unjudged, c.Message))
	}
	unjudged := "fail true not judged: a run crashed first (see exclusion)"
	if diff := cmp.Diff([]string{"fail false panic: oops", unjudged, unjudged}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestCauseComesBeforeSymptom(t *testing.T) {
	stuck := finding.Finding{Property: "exclusion", Kind: finding.Deadlock}
	unfair := finding.Finding{Property: "fair", Kind: finding.Assertion}
	crashOfTwo := crash
	crashOfTwo.Trace.Steps = []finding.Step{{Goroutine: 0}, {Goroutine: 1}}
	for name, test := range map[string]struct {
		findings []finding.Finding
		want     string
	}{
		"a prerequisite":             {[]finding.Finding{unfair, stuck}, "exclusion"},
		"a named mistake":            {[]finding.Finding{ownRace, because(finding.CopiedLock, stuck)}, "exclusion"},
		"a race, then a crash":       {[]finding.Finding{ownRace, crashOfTwo}, "race-free"},
		"a crash of one, and a race": {[]finding.Finding{ownRace, after(3, crash)}, "exclusion"},
	} {
		if got := Exercise("lock", lockRubric(), explored(found{"Contend": test.findings})).Cause; got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}

func TestOrdinaryTests(t *testing.T) {
	r := &rubric.Rubric{Baseline: []string{"TestA"}, Criteria: []rubric.Criterion{
		{ID: "one", Points: 1, Tests: []string{"TestA"}, Hints: []string{"about one"}},
		{ID: "two", Points: 2, Tests: []string{"TestA"}, Hints: []string{"about two"}},
		{ID: "three", Points: 4, Tests: []string{"TestB"}, HiddenTests: []string{"TestC"}, Reveal: rubric.RevealVerdict},
	}}
	grade := func(test string, kind finding.Kind) result.Exercise {
		runs := Runs{Explored: true}
		for _, name := range []string{"TestA", "TestB", "TestC"} {
			o := finding.Outcome{Scenario: name, Small: true, Complete: true}
			if name == test {
				o.Findings = []finding.Finding{{Property: finding.Every, Kind: kind, Message: "why"}}
			}
			runs.Explore = append(runs.Explore, o)
		}
		return Exercise("x", r, runs)
	}
	for _, kind := range []finding.Kind{finding.Fail, finding.Deadlock} {
		e := grade("TestA", kind)
		if two := e.Criteria[1]; two.Verdict != result.Fail || two.Unjudged || two.Message != "why" || two.Hints[0] != "about two" {
			t.Errorf("a test's %s is taken for a crash: %+v", kind, two)
		}
		if three := e.Criteria[2]; e.Score != 0 || !strings.HasSuffix(three.Message, "(test TestA)") {
			t.Errorf("the baseline fails, but the score is %d: %+v", e.Score, three)
		}
	}
	if e := grade("TestC", finding.Fail); e.Score != 3 || e.Criteria[2].Message != "a hidden test fails" {
		t.Errorf("a hidden test fails: %+v", e)
	}
	if e := grade("TestB", finding.Misuse); e.Status != result.Error || e.Score != 0 || !strings.HasSuffix(e.Message, ": why") {
		t.Errorf("an author's mistake: %+v", e)
	}
}

func TestATestThatNoEngineRanEarnsNothing(t *testing.T) {
	r := &rubric.Rubric{Criteria: []rubric.Criterion{{ID: "works", Points: 10, Tests: []string{"TestFile"}}}}
	runs := Runs{
		Explored: true, Explore: []finding.Outcome{{Scenario: "TestFile", Small: true, Findings: []finding.Finding{cannotModel}}},
		Stressed: true, Stress: []finding.Outcome{{Scenario: "TestFile", Small: true, Limit: "it opens a file"}},
	}
	if e := Exercise("x", r, runs); e.Status != result.Error || e.Score != 0 || !strings.Contains(e.Message, "it opens a file") {
		t.Errorf("with no run: status %s, score %d, message %q", e.Status, e.Score, e.Message)
	}
	runs.Stress[0].Runs = 1
	if e := Exercise("x", r, runs); e.Status != result.Graded || e.Score != 10 {
		t.Errorf("with a stress run: status %s, score %d", e.Status, e.Score)
	}
}

func TestARaceInAnyTestFailsRaceFree(t *testing.T) {
	r := &rubric.Rubric{Criteria: []rubric.Criterion{
		{ID: "works", Points: 60, Tests: []string{"TestOne", "TestTwo"}},
		{ID: finding.RaceFree, Points: 40, Tests: []string{"TestOne"}},
	}}
	fails := finding.Finding{Property: finding.Every, Kind: finding.Fail}
	for want, f := range map[int]finding.Finding{60: ownRace, 40: fails} {
		runs := Runs{Explored: true, Explore: []finding.Outcome{
			{Scenario: "TestOne", Small: true, Complete: true},
			{Scenario: "TestTwo", Small: true, Complete: true, Findings: []finding.Finding{f}},
		}}
		if got := Exercise("x", r, runs).Score; got != want {
			t.Errorf("a %s in TestTwo leaves %d points, want %d", f.Kind, got, want)
		}
	}
}
