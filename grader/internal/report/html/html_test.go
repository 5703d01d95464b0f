package html

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/reporttest"
	"example.com/synclab/grader/internal/suite"
)

func runPage(t *testing.T, f finding.Finding) string {
	t.Helper()
	var b strings.Builder
	run := report.Run{Name: "lock", Files: []suite.File{reporttest.Source}, Outcome: finding.Outcome{Findings: []finding.Finding{f}}}
	if err := Run(&b, run); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestEveryStepIsOnThePageAndNoMarkupOfTheStudents(t *testing.T) {
	for name, f := range reporttest.Findings() {
		page := runPage(t, f)
		if got, want := strings.Count(page, `<li class="step`), len(f.Trace.Steps)+len(f.Trace.Loop); got != want {
			t.Errorf("%s: %d steps, want %d", name, got, want)
		}
		for _, banned := range []string{"<img", "<b>", "\x1b", "\u202e", "ZgotmplZ", "http:", "https:"} {
			if strings.Contains(page, banned) {
				t.Errorf("%s: the page holds %q", name, banned)
			}
		}
		if !utf8.ValidString(page) || strings.Count(page, "</script>") != 1 {
			t.Errorf("%s: the page is malformed", name)
		}
	}
}

func TestGradeShowsEveryStatus(t *testing.T) {
	var b strings.Builder
	if err := Grade(&b, reporttest.Report()); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"20/610", "not graded", "atomic stores are not allowed", "exhaustive: 68 states", "it needs cgo",
		`id="stuck.progress" open`, `id="stuck.no-starvation">`, "synclab replay stuck d00d1e", "Swap them."} {
		if !strings.Contains(b.String(), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestGraphHasAnArrowForEachWait(t *testing.T) {
	for name, want := range map[string]int{"deadlock-2": 2, "deadlock-16": 16, "deadlock-100": 0, "leak": 6, "starvation": 0} {
		page := runPage(t, reporttest.Findings()[name])
		if got := strings.Count(page, `class="shaft"`); got != want || strings.Contains(page, "NaN") {
			t.Errorf("%s: %d arrows, want %d, all at real points", name, got, want)
		}
	}
	if page := runPage(t, reporttest.Deadlock(1)); strings.Contains(page, "NaN") || !strings.Contains(page, `class="shaft"`) {
		t.Error("a goroutine that waits for itself has no arrow")
	}
}

func TestHighlightKeepsTheText(t *testing.T) {
	const text = "package p\n\n/* 두\n줄 */ func f() {\n\ts := `for\n// x`\n} // \"unclosed"
	var got []string
	for _, l := range highlight(suite.File{Text: text}).Lines {
		line := ""
		for _, s := range l.Spans {
			line += s.Text
		}
		got = append(got, line)
	}
	if diff := cmp.Diff(strings.Split(text, "\n"), got); diff != "" {
		t.Error(diff)
	}
}

func TestMistakeAndPrintsAreText(t *testing.T) {
	page := runPage(t, finding.Finding{
		Mistake: &finding.Mistake{At: finding.Position{File: "lock.go", Line: 3}, Text: "<i>cause</i>"},
		Trace:   finding.Trace{Steps: []finding.Step{{Kind: finding.Print, Text: "prints <i>this</i>"}}},
	})
	for _, want := range []string{"<code>lock.go:3</code> &lt;i&gt;cause", `class="step print"`, "prints &lt;i&gt;this"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}
