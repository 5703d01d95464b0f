package rubric

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

const valid = `version: 1
title: A lock
order: 30
allow: [atomic]
deny: [atomic.add]
need: [[atomic.swap, atomic.cas]]
budget: {states: 10, steps: 20, stress-runs: 3}
baseline: [Alone]
criteria:
  - id: exclusion
    title: One inside
    points: 030
    scenarios: &both [Alone, Contend]
    hidden: [Crowd]
    reveal: message
    hints: [Look, Look again]
  - id: progress
    points: 70
    scenarios: *both
    requires: [exclusion]
    engine: explore
`

var known = Known{
	Scenarios: []string{"Alone", "Contend", "Spare"}, Hidden: []string{"Crowd"}, HasHidden: true,
	Words: []string{"atomic", "atomic.add", "atomic.swap", "atomic.cas"},
}

func TestValid(t *testing.T) {
	both := []string{"Alone", "Contend"}
	want := &Rubric{
		Title: "A lock", Order: 30, Baseline: []string{"Alone"},
		Allow: []string{"atomic"}, Deny: []string{"atomic.add"}, Need: [][]string{{"atomic.swap", "atomic.cas"}},
		Budget: suite.Budget{States: 10, Steps: 20, StressRuns: 3},
		Criteria: []Criterion{
			{ID: "exclusion", Title: "One inside", Points: 30, Scenarios: both, Hidden: []string{"Crowd"}, Reveal: RevealMessage, Hints: []string{"Look", "Look again"}},
			{ID: "progress", Points: 70, Scenarios: both, Requires: []string{"exclusion"}, ExploreOnly: true, Reveal: RevealTrace},
		},
	}
	handout := known
	handout.Hidden, handout.HasHidden = nil, false
	for name, text := range map[string]string{
		"plain":        valid,
		"Notepad":      "\ufeff" + strings.ReplaceAll(valid, "\n", "\r\n"),
		"web page":     strings.ReplaceAll(valid, " ", "\u00a0"),
		"code page":    "# \xc7\xd1\xb1\xdb \x81\x8d\n" + valid,
		"at the limit": valid + strings.Repeat("#", MaxSize-len(valid)),
	} {
		want.Legacy = name == "code page"
		for _, known := range []Known{known, handout} {
			got, err := Parse("rubric.yaml", []byte(text), known)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%s: %v (-want +got):\n%s", name, err, diff)
			}
		}
	}
}

func TestHintGroups(t *testing.T) {
	group := "{kind: [race], mistake: [copied-lock, none], scenario: [Crowd], case: [of 16], message: [Unlock], size: large, min-steps: 9, say: [Mind]}"
	want := []HintGroup{{
		Kinds: []finding.Kind{finding.Race}, Mistakes: []finding.MistakeKind{finding.CopiedLock, NoMistake},
		Scenarios: []string{"Crowd"}, Cases: []string{"of 16"}, Messages: []string{"Unlock"},
		Size: Large, MinSteps: 9, Texts: []string{"Mind"},
	}}
	handout := Known{Scenarios: known.Scenarios, Words: known.Words}
	for _, known := range []Known{known, handout} {
		r, err := Parse("rubric.yaml", []byte(strings.Replace(valid, "Look again", group, 1)), known)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, r.Criteria[0].HintGroups); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestMistakes(t *testing.T) {
	nested := func(levels int) string { return strings.Repeat("[", levels) + "x" + strings.Repeat("]", levels) }
	for _, test := range []struct{ old, replacement, want string }{
		{"points: 70", "pionts: 70", `18: unknown key "pionts" in this criterion; did you mean "points"?`},
		{"points: 70", "points: 7.5", `18: points can't be "7.5"; write a whole number from 0 to 1000`},
		{"points: 70", "points: -1", `18: points can't be "-1"; write a whole number from 0 to 1000`},
		{"    points: 70\n", "", `17: this criterion has no points; add a line "points: 10"`},
		{"*both", "[Contnd]", `19: unknown scenario "Contnd"; did you mean "Contend"?`},
		{"*both", "[Crowd]", `19: Crowd is a hidden scenario; list it under hidden`},
		{"*both", "Contend", `19: scenarios must be a list; write [Contend]`},
		{"*both", "[]", `19: this criterion has no visible scenario or test; name one under scenarios or tests, so that students can test it`},
		{"[Crowd]", "[Mob]", `14: unknown hidden scenario "Mob"; choose from Crowd`},
		{"reveal: message", "requires: [progress]", `20: circular prerequisites: progress requires exclusion, which requires progress; remove one of these`},
		{"[exclusion]", "[progress]", `20: circular prerequisites: progress requires progress; remove one of these`},
		{"[exclusion]", "[exclusoin]", `20: unknown criterion "exclusoin"; did you mean "exclusion"?`},
		{"id: progress", "id: Pro gress", `17: "Pro gress" can't be an id; use lower-case letters, digits and hyphens`},
		{"[atomic]", "[atomics]", `4: unknown primitive "atomics"; did you mean "atomic"?`},
		{"baseline: [Alone]", "baseline: [Spare]", `8: no criterion would show a failure of Spare; list it under a criterion too`},
		{"baseline: [Alone]", "uncontended: [Spare]", `8: no criterion would show a failure of Spare; list it under a criterion too`},
		{"Look again", "{kind: [dedlock], say: [Look]}", `16: unknown kind "dedlock"; did you mean "deadlock"?`},
		{"Look again", "{scenario: [Crowds], say: [Look]}", `16: unknown scenario or test "Crowds"; did you mean "Crowd"?`},
		{"Look again", "{size: large}", `16: this group of hints has no say; add a line "say: [...]"`},
		{"Look again", "{say: [Look]}", `16: this group doesn't say which failures it is for; add a condition such as kind: [deadlock], or list the hints plainly`},
		{"Look again", "Note: look", `16: a hint must be a text; put quotes round a text that holds ": " or brackets`},
		{"version: 1", "version: 2\nnovelty: 1", `1: unknown format version "2"; write version: 1, or use a newer synclab`},
		{"order: 30", "title: Again", `3: title was already given on line 2; remove one, or put a - before a new criterion`},
		{"A lock", "A lock: two", `2: this is not valid YAML: mapping values are not allowed in this context; put quotes round a text that holds ": ", or mend the indentation`},
		{"    points: 70", "\tpoints: 70", `18: this is not valid YAML: found a tab character that violates indentation; indent with spaces, not tabs`},
		{"A lock", nested(MaxDepth - 1), `2: title must be a text; put quotes round a text that holds ": " or brackets`},
		{"A lock", nested(MaxDepth), `2: the YAML is nested more than 8 levels deep, which is the limit`},
		{"A lock", nested(20000), `2: the YAML is nested more than 8 levels deep, which is the limit`},
		{valid, valid + "---\nversion: 1\n", `22: a second YAML document starts here; remove the --- line`},
		{valid, strings.Repeat("#", MaxSize+1), `1: the rubric is larger than 64 KiB, which is the limit`},
		{valid, "", "1: the rubric is empty; `synclab new` writes one to start from"},
	} {
		_, err := Parse("rubric.yaml", []byte(strings.Replace(valid, test.old, test.replacement, 1)), known)
		if want := "rubric.yaml:" + test.want; err == nil || err.Error() != want {
			t.Errorf("got  %v\nwant %s", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(valid))
	f.Add([]byte("version: 1\ncriteria: &a [*a, {requires: *a}]\nneed: *a"))
	f.Add([]byte("---\n---\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := Parse("rubric.yaml", data, known)
		if err == nil {
			if r.MaxScore() <= 0 || r.Title == "" {
				t.Errorf("accepted %+v", r)
			}
		} else if errs, ok := errors.AsType[Errors](err); !ok || len(errs) == 0 || errs[0].Line < 1 {
			t.Errorf("an error with no line: %v", err)
		}
	})
}

func TestTestsAndGivenFiles(t *testing.T) {
	const text = `version: 1
title: A cache
given: [mock.go, db/]
allow: [context, sync/atomic]
baseline: [TestA]
criteria:
  - id: once
    points: 1
    tests: [TestA]
    hidden-tests: [TestB]
    hints: [{test: [TestB], kind: [fail], say: [Look]}]
`
	known := Known{
		Scenarios: []string{"Alone"}, Tests: []string{"TestA", "TestTwice", "TestTwice"}, HiddenTests: []string{"TestB"}, Launchers: []string{"TestAll"},
		Files: []string{"mock.go", "db", "scenarios"}, Words: []string{"atomic", "bufio", "context"},
	}
	r, err := Parse("r", []byte(text), known)
	if err != nil || !schemaAccepts(t)(text) {
		t.Fatalf("the parser says %v, or else the schema refuses it", err)
	}
	got := [][]string{r.Given, r.Allow, r.Baseline, r.Criteria[0].All()}
	if diff := cmp.Diff([][]string{{"mock.go", "db"}, {"context", "atomic"}, {"TestA"}, {"TestA", "TestB"}}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	for _, test := range []struct{ old, replacement, want string }{
		{"mock.go", "mocks.go", `r:3: the exercise's folder holds no "mocks.go"; did you mean "mock.go"?`},
		{"mock.go", "../x.go", `r:3: "../x.go" is not in the exercise's folder; name a file or folder inside it`},
		{"context", "net/http", `r:4: synclab can't model the library "net/http"; choose from bufio, context`},
		{"tests: [TestA]", "tests: [TestB]", `r:9: TestB is a hidden test; list it under hidden-tests`},
		{"tests: [TestA]", "tests: [Alone]", `r:9: Alone is a scenario; list it under scenarios`},
		{"tests: [TestA]", "scenarios: [TestA]", `r:9: TestA is a test; list it under tests`},
		{"tests: [TestA]", "tests: [TestA/sub]", `r:9: TestA/sub is a subtest; list TestA, or make it a test of its own`},
		{"tests: [TestA]", "tests: [TestTwice]", `r:9: two tests are called TestTwice; rename one`},
		{"tests: [TestA]", "tests: [TestAll]", `r:9: TestAll calls gotest.Run, and so is the grader and no test; list an ordinary test`},
		{"    tests: [TestA]\n", "", `r:7: this criterion has no visible scenario or test; name one under scenarios or tests, so that students can test it`},
		{"tests: [TestB]", "tests: [TestA]", `r:10: TestA is a visible test; list it under tests`},
	} {
		if _, err := Parse("r", []byte(strings.Replace(text, test.old, test.replacement, 1)), known); err == nil || err.Error() != test.want {
			t.Errorf("got  %v\nwant %s", err, test.want)
		}
	}
}
