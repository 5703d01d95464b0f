package report_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/reporttest"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/suite"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func golden(t *testing.T, name, got string) {
	t.Helper()
	file := filepath.Join("testdata", name)
	if *update {
		if err := os.WriteFile(file, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Errorf("%s (-want +got; -update rewrites it):\n%s", file, diff)
	}
}

func TestEachKindOfFailure(t *testing.T) {
	for name, f := range reporttest.Findings() {
		e := reporttest.Exercise("lock", f)
		golden(t, name+".txt", report.CriterionText(e, e.Criteria[1], report.Style{}))
	}
}

func TestGrade(t *testing.T) {
	var b strings.Builder
	if err := report.Text(&b, reporttest.Report(), report.Style{}); err != nil {
		t.Fatal(err)
	}
	golden(t, "grade.txt", b.String())
}

func TestRun(t *testing.T) {
	run := report.Run{Name: "lock.go", Replay: "synclab explore lock.go --replay", Files: []suite.File{reporttest.Source},
		Outcome: finding.Outcome{Complete: true, States: 1412, Findings: []finding.Finding{reporttest.Race()}}}
	var text, data strings.Builder
	if err := report.RunText(&text, run, report.Style{}); err != nil {
		t.Fatal(err)
	}
	golden(t, "run.txt", text.String())
	if err := report.RunJSON(&data, run); err != nil {
		t.Fatal(err)
	}
	golden(t, "run.json", data.String())
}

func TestJSONListsAreNeverNull(t *testing.T) {
	var b bytes.Buffer
	for _, err := range []error{report.JSON(&b, result.Report{}), report.JSON(&b, reporttest.Report()), report.RunJSON(&b, report.Run{})} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if strings.Contains(b.String(), "null") {
		t.Errorf("null in\n%s", &b)
	}
	var first result.Report
	if err := json.NewDecoder(&b).Decode(&first); err != nil {
		t.Error(err)
	}
}

var colours = regexp.MustCompile("\x1b\\[[0-9;]*m| +(?m:$)")

func TestEveryWidthIsKeptAndColourAddsNothingElse(t *testing.T) {
	for name, f := range reporttest.Findings() {
		for width := 40; width <= 160; width += 5 {
			plain := report.TraceText(f.Trace, report.Style{Width: width})
			for line := range strings.SplitSeq(plain, "\n") {
				if report.Cells(line) > width {
					t.Errorf("%s overflows %d columns: %q", name, width, line)
				}
			}
			painted := report.TraceText(f.Trace, report.Style{Width: width, Color: true})
			if diff := cmp.Diff(plain, colours.ReplaceAllString(colours.ReplaceAllString(painted, ""), "")); diff != "" {
				t.Errorf("%s at %d columns (-plain +painted):\n%s", name, width, diff)
			}
		}
	}
}

func TestStudentTextCannotDriveTheTerminal(t *testing.T) {
	const bad = reporttest.Hostile
	e := reporttest.Exercise(bad, reporttest.Findings()["hostile"])
	broken := result.Exercise{Name: bad, Title: bad, Status: result.BuildError, Message: bad, Files: []suite.File{{Name: bad, Text: bad}},
		Problems: []result.Problem{{At: finding.Position{File: bad, Line: 1}, Message: bad + bad}}}
	var b strings.Builder
	if err := report.Text(&b, result.Report{Exercises: []result.Exercise{e, broken}, Notes: []string{bad}}, report.Style{}); err != nil {
		t.Fatal(err)
	}
	if !utf8.ValidString(b.String()) || strings.ContainsFunc(b.String(), func(r rune) bool {
		return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control)
	}) {
		t.Errorf("control characters in %q", b.String())
	}
}

func TestUnfoldedShowsEveryStep(t *testing.T) {
	trace := reporttest.Findings()["panic"].Trace
	if got := strings.Count(report.TraceText(trace, report.Style{Unfolded: true}), "l.count ←"); got != 300 {
		t.Errorf("%d steps shown, want 300", got)
	}
}

func TestCells(t *testing.T) {
	for text, want := range map[string]int{"abc": 3, "한글": 4, "\u1112\u1161\u11ab": 2, "e\u0301": 1, "ｘ←": 3} {
		if got := report.Cells(text); got != want {
			t.Errorf("Cells(%q) = %d, want %d", text, got, want)
		}
	}
}
