package search_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/exploretest"
)

func TestAScenarioThatGivesUpIsNoProof(t *testing.T) {
	const body = `check.Setup(func() { work.New() }); if check.Choose(2) == 1 { check.Inconclusive("too hard") }`
	report, claims := exploretest.Search(t, exploretest.Case(t, lock("", "", ""), body), plan)
	if report.Limit != "too hard" || len(claims) > 0 {
		t.Errorf("the limit is %q, with %q", report.Limit, claims)
	}
}
