package report_test

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/reporttest"
	"example.com/synclab/grader/internal/score/result"
)

func TestTheLastScreenHoldsTheCauseAndItsHint(t *testing.T) {
	const rows = 23 // of 24, the prompt takes one
	for name, f := range reporttest.Findings() {
		e := reporttest.Exercise("lock", f)
		var b strings.Builder
		if err := report.Text(&b, result.Report{Exercises: []result.Exercise{e}}, report.Style{Terse: true}); err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(strings.TrimSuffix(b.String(), "\n"), "\n")
		screen := strings.Join(lines[max(len(lines)-rows, 0):], "\n")
		for _, want := range []string{"FAIL " + report.Clean(e.Cause), "\n  hint ", f.At.String()} {
			if !strings.Contains(screen, want) {
				t.Errorf("%s: no %q in\n%s", name, want, screen)
			}
		}
	}
}
