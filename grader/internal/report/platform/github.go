package platform

import (
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

// What GitHub Actions accepts from one step.
const (
	maxAnnotations = 10
	maxAnnotation  = 4000 // characters
	maxSummary     = 1 << 20
	maxResult      = 120 << 10 // it travels in one environment variable, of 128 KiB at most
)

// GitHub writes the report and annotations to a step's log, the reporter's
// result to the file named by GITHUB_OUTPUT, and the job summary to the one
// named by GITHUB_STEP_SUMMARY. Outside Actions, the result goes to the log.
func GitHub(log io.Writer, r result.Report) error {
	encoded, err := reporterResult(r)
	if err != nil {
		return err
	}
	var b strings.Builder
	token := rand.Text()
	fmt.Fprintf(&b, "::stop-commands::%s\n", token)
	if err := report.Text(&b, r, report.Style{}); err != nil {
		return err
	}
	fmt.Fprintf(&b, "::%s::\n", token)
	list := annotations(r)
	for _, a := range list[:min(len(list), maxAnnotations)] {
		b.WriteString(a.command())
	}
	if output := os.Getenv("GITHUB_OUTPUT"); output == "" {
		fmt.Fprintf(&b, "result=%s\n", encoded)
	} else if err := appendTo(output, "result="+encoded+"\n"); err != nil {
		return err
	}
	if summary := os.Getenv("GITHUB_STEP_SUMMARY"); summary != "" {
		if err := appendTo(summary, markdown(r, maxSummary)); err != nil {
			return err
		}
	}
	_, err = io.WriteString(log, b.String())
	return err
}

func appendTo(path, text string) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	return errors.Join(err, f.Close())
}

type reporterRun struct {
	Version  int            `json:"version"`
	Status   string         `json:"status"`
	MaxScore int            `json:"max_score"`
	Tests    []reporterTest `json:"tests"`
}

// The reporter prints these fields raw, so none holds a student's text.
type reporterTest struct {
	Name    string `json:"name"`
	Status  string `json:"status"`
	Score   int    `json:"score"`
	Message string `json:"message,omitempty"`
	LineNo  int    `json:"line_no"`
}

// reporterResult encodes r for autograding-grading-reporter. That takes the
// grade from the tests' scores, but the table in its log from how many pass.
// They agree only if all tests weigh the same, so criteria are cut into equal
// parts, unless those are too many to pass on.
func reporterResult(r result.Report) (string, error) {
	list, unit := items(r), 0
	for _, it := range list {
		unit = gcd(gcd(unit, it.score), it.maxScore)
	}
	encoded, err := encodeRun(r, list, unit)
	if err == nil && len(encoded) > maxResult {
		return encodeRun(r, list, 0)
	}
	return encoded, err
}

// encodeRun makes a test of each unit of points, or of each item if unit is 0.
func encodeRun(r result.Report, list []item, unit int) (string, error) {
	run := reporterRun{Version: 1, Status: "pass", MaxScore: r.MaxScore}
	if r.Score < r.MaxScore {
		run.Status = "fail"
	}
	for _, it := range list {
		parts, worth := 1, it.maxScore
		if unit > 0 {
			parts, worth = it.maxScore/unit, unit
		}
		for i := range parts {
			test := reporterTest{Name: it.name, Status: "fail", Score: min(max(it.score-i*worth, 0), worth)}
			if parts > 1 {
				test.Name += fmt.Sprintf(" (part %d of %d)", i+1, parts)
			}
			if it.graderFailed {
				run.Status, test.Status, test.Message = "error", "error", it.name
			} else if test.Score == worth {
				test.Status = "pass"
			}
			run.Tests = append(run.Tests, test)
		}
	}
	data, err := json.Marshal(run)
	return base64.StdEncoding.EncodeToString(data), err
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

type annotation struct {
	dir         string
	at          finding.Position
	title, text string
}

// annotations puts each exercise's first one before any second one, since few are shown.
func annotations(r result.Report) []annotation {
	var first, rest []annotation
	for _, e := range r.Exercises {
		var own []annotation
		for _, p := range e.Problems {
			own = append(own, annotation{e.Dir, p.At, e.Name + ": " + report.StatusText(e.Status), report.Clean(p.Message)})
		}
		if own == nil && e.Status != result.Graded && e.Status != result.NotStarted && e.Status != result.Missing {
			own = append(own, annotation{title: e.Name + ": " + report.StatusText(e.Status), text: report.Clean(e.Message)})
		}
		for _, c := range report.Failures(e) {
			if !report.Repeats(e, c) {
				own = append(own, annotation{e.Dir, blame(e, c), e.Name + ": " + c.ID, report.CriterionText(e, c, report.Style{})})
			}
		}
		if len(own) > 0 {
			first, rest = append(first, own[0]), append(rest, own[1:]...)
		}
	}
	return append(first, rest...)
}

// blame picks the student's line to pin a failure on: the engine's choice, or
// else the last one in the evidence.
func blame(e result.Exercise, c result.Criterion) finding.Position {
	var at finding.Position
	if len(e.Files) > 0 {
		at = finding.Position{File: e.Files[0].Name, Line: 1}
	}
	if c.Failure == nil {
		return at
	}
	prefer := func(p finding.Position) {
		if p.File != "" {
			at = p
		}
	}
	t := c.Failure.Trace
	for _, steps := range [][]finding.Step{t.Steps, t.Loop} {
		for _, s := range steps {
			prefer(s.At)
		}
	}
	for _, w := range t.Waits {
		prefer(w.At)
	}
	for _, a := range t.Accesses {
		prefer(a.At)
	}
	prefer(c.Failure.At)
	return at
}

// The runner also obeys ##[command], anywhere in a line.
var (
	escapeData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", "##[", "## [")
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", "##[", "## [", ":", "%3A", ",", "%2C")
)

func (a annotation) command() string {
	place := ""
	if a.at.File != "" {
		place = fmt.Sprintf("file=%s,line=%d,", escapeProperty.Replace(report.Clean(path.Join(a.dir, a.at.File))), max(a.at.Line, 1))
	}
	text := clip(strings.TrimRight(a.text, "\n"), maxAnnotation)
	return fmt.Sprintf("::error %stitle=%s::%s\n", place, escapeProperty.Replace(a.title), escapeData.Replace(text))
}
