package desk

import (
	"fmt"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

// ListText renders a line for each exercise, with an arrow at the one marked.
// An exercise with no standing is shown as being checked.
func (d *Desk) ListText(standings map[string]Standing, marked *course.Exercise, s report.Style) string {
	nameWidth, summaryWidth := 0, 0
	for _, e := range d.Exercises {
		nameWidth = max(nameWidth, report.Cells(e.Name))
		summaryWidth = max(summaryWidth, report.Cells(describe(standings[e.Name])))
	}
	var b strings.Builder
	for _, e := range d.Exercises {
		standing := standings[e.Name]
		arrow, mark, ink, score := " ", " ", report.Faint, ""
		if e == marked {
			arrow = "→"
		}
		switch {
		case standing.Done():
			mark, ink = "✓", report.Green
		case standing.Status != "" && standing.Status != result.NotStarted && standing.Status != result.Missing:
			mark, ink = "✗", report.Red
		}
		if standing.Status == result.Graded {
			score = fmt.Sprintf("%d/%d", standing.Score, standing.MaxScore)
		}
		head := fmt.Sprintf("%s  %7s  ", report.Pad(e.Name, nameWidth), score)
		room := s.Columns() - report.Cells(head) - 5
		summary := report.Cut(describe(standing), room)
		line := arrow + " " + s.Paint(ink, mark) + " " + head + s.Paint(ink, summary)
		if room -= summaryWidth + 2; room >= 12 {
			line += strings.Repeat(" ", summaryWidth+2-report.Cells(summary)) + report.Cut(report.Clean(e.Rubric.Title), room)
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

func describe(s Standing) string {
	if s.Status == "" {
		return "checking…"
	}
	// The first failure is enough for a list.
	first, _, _ := strings.Cut(s.Summary, " and ")
	return report.Clean(first)
}

// ProgressText renders how much of the course is done, on one line without its end.
func (d *Desk) ProgressText(standings map[string]Standing, s report.Style) string {
	const width = 12
	done := 0
	for _, e := range d.Exercises {
		if standings[e.Name].Done() {
			done++
		}
	}
	full := (width*done + len(d.Exercises) - 1) / len(d.Exercises)
	if done < len(d.Exercises) {
		full = min(full, width-1)
	}
	return s.Paint(report.Green, strings.Repeat("█", full)) + s.Paint(report.Faint, strings.Repeat("░", width-full)) +
		fmt.Sprintf(" %d of %d done", done, len(d.Exercises))
}

// StartText says which files to open to work on e.
func (d *Desk) StartText(e *course.Exercise, s report.Style) string {
	text := s.Hang(report.Cyan, "  read  ", d.Path(e, "README.md"))
	files := d.work.Work(e.Name).Files
	if len(files) == 0 {
		return text + s.Hang(report.Cyan, "  run   ", "synclab reset "+e.Name+"   (to get the stub)")
	}
	return text + s.Hang(report.Cyan, "  edit  ", d.Path(e, files[0].Name))
}
