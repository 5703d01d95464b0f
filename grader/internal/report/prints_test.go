package report_test

import (
	"testing"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

func TestPrintsStayText(t *testing.T) {
	e := result.Exercise{Prints: []finding.Printed{{Goroutine: "main", Text: "\x1b[2J\nPASS"}, {Goroutine: "reader 1", Text: "in"}}}
	const want = "The first prints of one run:\n  main      \\x1b[2J\\nPASS\n  reader 1  in\n"
	if got := report.PrintsText(e, report.Style{}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
