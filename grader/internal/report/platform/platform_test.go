package platform

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

const hostile = "boom\n::set-output name=result::x\n  ::error::y ##[error]z\r```\n</pre><b>|%0A\x1b[2J"

func graded() result.Report {
	failure := &result.Failure{Finding: finding.Finding{
		Kind: finding.Panic, Message: hostile,
		Trace: finding.Trace{Goroutines: []string{"g"}, Steps: []finding.Step{{At: finding.Position{File: "a,b:c.go", Line: 7}, Text: "x"}}},
	}}
	return result.Report{Score: 40, MaxScore: 300, Notes: []string{hostile}, Exercises: []result.Exercise{
		{Name: "lock", Dir: "exercises/Lock", Status: result.Graded, Score: 40, MaxScore: 100, Criteria: []result.Criterion{
			{ID: "safe", Verdict: result.Pass, Score: 40, MaxScore: 40},
			{ID: "live", Verdict: result.Fail, MaxScore: 50, Message: hostile, Failure: failure},
			{ID: "fair", Verdict: result.Pass, MaxScore: 10, Message: "needs live"},
		}},
		{Name: "queue", Dir: "exercises/queue", Status: result.BuildError, MaxScore: 100, Message: hostile,
			Problems: []result.Problem{{At: finding.Position{File: "queue.go", Line: 3}, Message: hostile}}},
		{Name: "table", Status: result.NotStarted, MaxScore: 100},
	}}
}

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func runGitHub(t *testing.T, r result.Report) (log string, run reporterRun) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("GITHUB_OUTPUT", "output")
	t.Setenv("GITHUB_STEP_SUMMARY", "summary")
	var b strings.Builder
	if err := GitHub(&b, r); err != nil {
		t.Fatal(err)
	}
	output := read(t, "output")
	data, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(output, "result="))
	if err != nil || strings.Count(output, "\n") != 1 || len(output) > 128<<10 {
		t.Fatalf("an output of %d bytes and %d lines, error %v", len(output), strings.Count(output, "\n"), err)
	}
	return b.String(), decode[reporterRun](t, string(data))
}

func TestBothOfTheReportersTotalsAreRight(t *testing.T) {
	_, run := runGitHub(t, graded())
	sum, passed := 0, 0
	for _, test := range run.Tests {
		sum += test.Score
		if test.Status == "pass" {
			passed++
		}
	}
	if table := passed * run.MaxScore / len(run.Tests); sum != 40 || table != 40 || run.MaxScore != 300 || run.Status != "fail" {
		t.Errorf("notice %d and table %d of %d, status %s", sum, table, run.MaxScore, run.Status)
	}
}

func TestALargeCourseFitsGitHubsLimits(t *testing.T) {
	var r result.Report
	for i := range 40 {
		r.Score, r.MaxScore = r.Score+33, r.MaxScore+100
		r.Exercises = append(r.Exercises, result.Exercise{Name: fmt.Sprint("e", i), Status: result.Graded, Score: 33, MaxScore: 100,
			Criteria: []result.Criterion{
				{ID: "a", Verdict: result.Pass, Score: 33, MaxScore: 33},
				{ID: "b", Verdict: result.Fail, MaxScore: 67, Message: strings.Repeat("longwinded ", 3000)},
			}})
	}
	log, run := runGitHub(t, r)
	sum := 0
	for _, test := range run.Tests {
		sum += test.Score
	}
	if n, size := strings.Count(log, "\n::error "), len(read(t, "summary")); sum != r.Score || n != maxAnnotations || size > maxSummary {
		t.Errorf("%d points of %d, %d annotations, a summary of %d bytes", sum, r.Score, n, size)
	}
}

func TestTheRunnerObeysOnlyOurCommands(t *testing.T) {
	log, _ := runGitHub(t, graded())
	var obeyed []string
	resume := ""
	for _, line := range strings.FieldsFunc(log, func(r rune) bool { return r == '\n' || r == '\r' }) {
		token, stops := strings.CutPrefix(line, "::stop-commands::")
		switch {
		case resume != "":
			if line == resume {
				resume = ""
			}
		case stops:
			resume = "::" + token + "::"
		default:
			command, _, _ := strings.Cut(strings.TrimPrefix(line, "::"), "::")
			obeyed = append(obeyed, command)
			if strings.Contains(line, "##[") || !strings.Contains(line, "%250A") {
				t.Errorf("not escaped: %q", line)
			}
		}
	}
	want := []string{
		"error file=exercises/Lock/a%2Cb%3Ac.go,line=7,title=lock%3A live",
		"error file=exercises/queue/queue.go,line=3,title=queue%3A build error",
	}
	if diff := cmp.Diff(want, obeyed); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestMarkdownKeepsTextAsText(t *testing.T) {
	fence, blocks := "", 0
	for line := range strings.Lines(markdown(graded(), maxSummary)) {
		line = strings.TrimSpace(line)
		switch {
		case fence == "" && strings.HasPrefix(line, "```"):
			fence, blocks = strings.TrimSuffix(line, "text"), blocks+1
		case fence != "" && strings.HasPrefix(line, fence):
			fence = ""
		case fence == "" && strings.Contains(strings.ReplaceAll(line, `\<`, ""), "<"):
			t.Errorf("markup outside a code block: %q", line)
		}
	}
	if fence != "" || blocks != 2 {
		t.Errorf("%d code blocks, with %q left open", blocks, fence)
	}
}

func TestGradescope(t *testing.T) {
	var b strings.Builder
	if err := Gradescope(&b, graded()); err != nil {
		t.Fatal(err)
	}
	results := decode[gradescopeResults](t, b.String())
	got := []string{fmt.Sprint(results.Score, " ", results.OutputFormat)}
	for _, test := range results.Tests {
		got = append(got, fmt.Sprintf("%s %d/%d %s %s", test.Name, test.Score, test.MaxScore, test.Status, test.OutputFormat))
	}
	want := []string{
		"40 text", "lock: safe 40/40 passed text", "lock: live 0/50 failed text", "lock: fair 0/10 failed text",
		"queue: build error 0/100 failed text", "table: not started 0/100 failed text",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestClassroom50(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"CLASSROOM", "ASSIGNMENT", "SUBMISSION_TAG", "COMMIT_URL", "RELEASE_URL"} {
		t.Setenv(name, "submit/x")
	}
	t.Setenv("OWNER", "")
	if err := Classroom50(io.Discard, graded()); err == nil || !strings.HasSuffix(err.Error(), ": OWNER") {
		t.Errorf("without OWNER: %v", err)
	}
	t.Setenv("OWNER", "ann")
	_ = os.Symlink("elsewhere", "result.json") // a student can commit one; Windows may refuse it
	if err := Classroom50(io.Discard, graded()); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat("elsewhere"); err == nil {
		t.Error("wrote through a link")
	}
	got := decode[map[string]json.RawMessage](t, read(t, "result.json"))
	want := strings.Fields("assignment assignment_type classroom commit datetime max-score owner release review schema score submission tests")
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(got))); diff != "" || string(got["score"]) != "40" {
		t.Errorf("score %s, keys (-want +got):\n%s", got["score"], diff)
	}
}

func TestTheGradersFaultIsNoZero(t *testing.T) {
	r := result.Report{MaxScore: 100, Exercises: []result.Exercise{{Name: "lock", Status: result.Error, MaxScore: 100, Message: hostile}}}
	_, run := runGitHub(t, r)
	want := reporterRun{1, "error", 100, []reporterTest{{Name: "lock: " + notGraded, Status: "error", Message: "lock: " + notGraded}}}
	if diff := cmp.Diff(want, run); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if summary := read(t, "summary"); !strings.Contains(summary, "| ?/100 | NOT GRADED") {
		t.Errorf("summary:\n%s", summary)
	}
}
