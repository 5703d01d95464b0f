package workspace

import (
	"fmt"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

// ListText renders a line for each exercise, with an arrow at the one marked.
// An exercise with no summary is shown as being checked.
func (ws *Workspace) ListText(summaries map[string]Summary, marked *course.Exercise, s report.Style) string {
	nameWidth, stateWidth := 0, 0
	for _, e := range ws.Exercises {
		nameWidth = max(nameWidth, report.Cells(e.Name))
		stateWidth = max(stateWidth, report.Cells(describe(summaries[e.Name])))
	}
	var b strings.Builder
	for _, e := range ws.Exercises {
		summary := summaries[e.Name]
		arrow, mark, ink, score := " ", " ", report.Faint, ""
		if e == marked {
			arrow = "→"
		}
		switch {
		case summary.Done():
			mark, ink = "✓", report.Green
		case summary.Status != "" && summary.Status != result.NotStarted && summary.Status != result.Missing:
			mark, ink = "✗", report.Red
		}
		if summary.Status == result.Graded {
			score = fmt.Sprintf("%d/%d", summary.Score, summary.MaxScore)
		}
		head := fmt.Sprintf("%s  %7s  ", report.Pad(e.Name, nameWidth), score)
		room := s.Columns() - report.Cells(head) - 5
		state := report.Cut(describe(summary), room)
		line := arrow + " " + s.Paint(ink, mark) + " " + head + s.Paint(ink, state)
		room -= stateWidth + 2
		if room >= 12 {
			line += strings.Repeat(" ", stateWidth+2-report.Cells(state)) + report.Cut(report.Clean(e.Rubric.Title), room)
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

func describe(s Summary) string {
	if s.Status == "" {
		return "checking…"
	}
	// The first failure is enough for a list.
	first, _, _ := strings.Cut(s.Text, " and ")
	return report.Clean(first)
}

// ProgressText renders how much of the course is done, on one line without its end.
func (ws *Workspace) ProgressText(summaries map[string]Summary, s report.Style) string {
	const width = 12
	done := 0
	for _, e := range ws.Exercises {
		if summaries[e.Name].Done() {
			done++
		}
	}
	full := (width*done + len(ws.Exercises) - 1) / len(ws.Exercises)
	if done < len(ws.Exercises) {
		full = min(full, width-1)
	}
	return s.Paint(report.Green, strings.Repeat("█", full)) + s.Paint(report.Faint, strings.Repeat("░", width-full)) +
		fmt.Sprintf(" %d of %d done", done, len(ws.Exercises))
}

// StartText says which files to open to work on e.
func (ws *Workspace) StartText(e *course.Exercise, s report.Style) string {
	text := s.Hang(report.Cyan, "  read  ", ws.Path(e, "README.md"))
	files := e.Work(ws.work).Files
	if len(files) == 0 {
		return text + s.Hang(report.Cyan, "  run   ", "synclab reset "+e.Name+"   (to get the stub)")
	}
	return text + s.Hang(report.Cyan, "  edit  ", ws.Path(e, files[0].Name))
}
