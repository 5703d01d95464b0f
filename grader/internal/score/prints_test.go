package score

import (
	"testing"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
)

func TestPrintsComeFromNoHiddenScenario(t *testing.T) {
	r := &rubric.Rubric{Criteria: []rubric.Criterion{{ID: "progress", Scenarios: []string{"Open"}, Hidden: []string{"Secret"}}}}
	got := Exercise("lock", r, Runs{Explored: true, Explore: []finding.Outcome{
		{Scenario: "Secret", Prints: []finding.Printed{{Text: "secret"}}},
		{Scenario: "Open", Prints: []finding.Printed{{Text: "open"}}},
	}}).Prints
	if len(got) != 1 || got[0].Text != "open" {
		t.Errorf("got %v, want only the visible scenario's print", got)
	}
}
