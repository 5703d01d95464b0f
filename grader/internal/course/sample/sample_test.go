package sample

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/score/result"
)

func TestCheck(t *testing.T) {
	grade := result.Exercise{Status: result.Graded, Score: 40, MaxScore: 100, Criteria: []result.Criterion{
		{ID: "safe", Verdict: result.Pass}, {ID: "live", Verdict: result.Fail, Message: "deadlock"},
	}}
	for label, want := range map[string]string{
		"status: graded\nfail: live\npass: safe\nmax-score: 40": "",
		"status: graded\nfail: any\nwhy: long\n  and longer":    "",
		"status: graded\nfail: safe":                            "safe should fail, but its verdict is pass",
		"status: graded\npass: all":                             "live should pass, but: deadlock",
		"status: graded\nmax-score: 0":                          "it should earn at most 0, but earns 40",
		"status: graded\nmin-score: 40":                         "",
		"status: graded\nmin-score: 41":                         "it should earn at least 41, but earns 40",
		"status: graded\nmin-score: most":                       `s.txtar:3: min-score can't be "most"; write a whole number`,
		"status: rejected":                                      "the status is graded, not rejected",
		"status: graded\nfial: live":                            `s.txtar:3: unknown key "fial"; did you mean "fail"?`,
		"status: graded":                                        "s.txtar:1: the label checks nothing; add a fail or pass line",
	} {
		s, err := Parse("s.txtar", []byte("exercise: lock\n"+label+"\n-- a.go --\n"))
		got := strings.Join(s.Check(grade), "\n")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", label, got, want)
		}
	}
	grade.Score = grade.MaxScore
	if misses := (Sample{Status: result.Graded, Fail: []string{Any}, MaxScore: -1}).Check(grade); len(misses) != 1 {
		t.Errorf("full marks meet fail: any: %q", misses)
	}
}
