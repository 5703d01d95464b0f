// Package platform writes a grade as GitHub Actions, Classroom 50 and
// Gradescope expect it. Whatever a student wrote stays text in each of them.
package platform

import (
	"fmt"
	"regexp"
	"strings"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

// notGraded stands wherever a platform insists on a number for the grader's own fault.
const notGraded = "NOT GRADED: the grader failed, so this is no zero. Tell your instructor."

// markdown gives the table of scores and each exercise's feedback, in at most limit bytes.
func markdown(r result.Report, limit int) string {
	const cut = "\nThe rest is too long to show here: run `go test` in the exercise's folder.\n"
	var b strings.Builder
	fmt.Fprintf(&b, "## Score: %d/%d\n\n| exercise | points | result |\n| --- | ---: | --- |\n", r.Score, r.MaxScore)
	for _, e := range r.Exercises {
		score, summary := fmt.Sprint(e.Score), report.Summary(e)
		if e.Status == result.Error {
			score, summary = "?", notGraded
		}
		fmt.Fprintf(&b, "| %s | %s/%d | %s |\n", inline(e.Name), score, e.MaxScore, inline(summary))
	}
	for _, note := range r.Notes {
		fmt.Fprintf(&b, "\n> **Note:** %s\n", inline(note))
	}
	for _, e := range r.Exercises {
		if e.Status == result.NotStarted {
			continue
		}
		section := fmt.Sprintf("\n### %s\n\n%s", inline(e.Name), fenced(clip(report.ExerciseText(e, report.Style{}), limit/4)))
		if b.Len()+len(section)+len(cut) > limit {
			return b.String() + cut
		}
		b.WriteString(section)
	}
	return b.String()
}

var (
	markup    = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$@#!:]")
	backticks = regexp.MustCompile("`+")
)

// inline makes text safe for one line of Markdown, a table's cell included.
func inline(text string) string {
	return markup.ReplaceAllString(report.Clean(strings.Join(strings.Fields(text), " ")), `\$0`)
}

// fenced makes a code block that nothing in text can close.
func fenced(text string) string {
	fence := "```"
	for _, run := range backticks.FindAllString(text, -1) {
		if len(run) >= len(fence) {
			fence = run + "`"
		}
	}
	return fence + "text\n" + strings.TrimRight(text, "\n") + "\n" + fence + "\n"
}

// clip cuts text to at most limit bytes, between characters.
func clip(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit-len("…")], "") + "…"
}

// item is a line of a platform's list of tests.
type item struct {
	name            string
	score, maxScore int
	passed          bool
	graderFailed    bool
	feedback        string
}

// items gives one for each criterion, or one for a whole exercise that was not
// graded. Their names come from the course alone.
func items(r result.Report) []item {
	var list []item
	for _, e := range r.Exercises {
		switch e.Status {
		case result.Error:
			list = append(list, item{e.Name + ": " + notGraded, 0, e.MaxScore, false, true, report.ExerciseText(e, report.Style{})})
		case result.Graded:
			for _, c := range e.Criteria {
				feedback := report.CriterionText(e, c, report.Style{})
				if c.Verdict == result.Fail && report.Repeats(e, c) {
					feedback = report.BriefText(e, c, report.Style{})
				}
				list = append(list, item{e.Name + ": " + c.ID, c.Score, c.MaxScore, c.Verdict == result.Pass && c.Score == c.MaxScore, false, feedback})
			}
		default:
			list = append(list, item{e.Name + ": " + report.StatusText(e.Status), e.Score, e.MaxScore, false, false, report.ExerciseText(e, report.Style{})})
		}
	}
	return list
}
