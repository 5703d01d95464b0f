package score

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
)

func because(kind finding.MistakeKind, f finding.Finding) finding.Finding {
	f.Mistake = &finding.Mistake{Kind: kind}
	return f
}

func TestHints(t *testing.T) {
	plain := []string{"plain"}
	groups := []rubric.HintGroup{
		{Mistakes: []finding.MistakeKind{finding.LockOrder}, Texts: []string{"order"}},
		{Kinds: []finding.Kind{finding.Livelock}},
		{Kinds: []finding.Kind{finding.Panic}, Scenarios: []string{"Alone"}, Texts: []string{"crash alone"}},
		{Size: rubric.Large, Texts: []string{"large"}},
		{MinSteps: 50, Texts: []string{"long"}},
		{Messages: []string{"in Unlock"}, Mistakes: []finding.MistakeKind{finding.LostSignal, rubric.NoMistake}, Texts: []string{"exit"}},
	}
	spin := twoInside
	spin.Trace.Steps = []finding.Step{{}, {Times: 25, Span: 2}}
	livelock := finding.Finding{Property: "exclusion", Kind: finding.Livelock}
	inUnlock := finding.Finding{Property: "exclusion", Kind: finding.Deadlock, Message: "stuck in Unlock"}
	for name, test := range map[string]struct {
		groups   []rubric.HintGroup
		reveal   rubric.Reveal
		scenario string
		f        finding.Finding
		want     []string
	}{
		"no group fits":              {groups, rubric.RevealTrace, "Contend", after(49, twoInside), plain},
		"by size":                    {groups, rubric.RevealTrace, "Crowd", twoInside, []string{"large"}},
		"by length":                  {groups, rubric.RevealTrace, "Contend", spin, []string{"long"}},
		"by message":                 {groups, rubric.RevealTrace, "Contend", inUnlock, []string{"exit"}},
		"left out":                   {groups, rubric.RevealTrace, "Crowd", livelock, nil},
		"by mistake":                 {groups, rubric.RevealTrace, "Contend", because(finding.LockOrder, twoInside), []string{"order"}},
		"others give way":            {groups, rubric.RevealTrace, "Crowd", because(finding.CopiedLock, twoInside), mistakeHints[finding.CopiedLock]},
		"a plain list follows":       {nil, rubric.RevealTrace, "Contend", because(finding.CopiedLock, twoInside), slices.Concat(mistakeHints[finding.CopiedLock], plain)},
		"a crash that is asked for":  {groups, rubric.RevealTrace, "Alone", crash, []string{"crash alone"}},
		"any other crash":            {groups, rubric.RevealTrace, "Crowd", crash, otherCrashHints},
		"a crash with a known cause": {nil, rubric.RevealTrace, "Contend", because(finding.IfAroundWait, crash), mistakeHints[finding.IfAroundWait]},
		"a secret size":              {groups, rubric.RevealMessage, "Crowd", twoInside, plain},
		"a secret kind":              {groups, rubric.RevealVerdict, "Crowd", livelock, plain},
	} {
		r := lockRubric()
		r.Criteria[0].Hints, r.Criteria[0].HintGroups, r.Criteria[0].Reveal = plain, test.groups, test.reveal
		got := Exercise("lock", r, explored(found{test.scenario: {test.f}})).Criteria[0].Hints
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestEveryMistakeHasHints(t *testing.T) {
	for _, kind := range finding.MistakeKinds {
		if len(mistakeHints[kind]) == 0 {
			t.Errorf("no stock hint for %s", kind)
		}
	}
}
