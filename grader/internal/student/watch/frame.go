package watch

import (
	"fmt"
	"strings"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/student/screen"
	"example.com/synclab/grader/internal/student/workspace"
)

func (w *watcher) frame() screen.Frame {
	s := w.screen.Style()
	if w.cursor >= 0 {
		return screen.Frame{
			Top:    w.workspace.ProgressText(w.summaries, s) + "\n\n",
			Body:   w.workspace.ListText(w.summaries, w.workspace.Exercises[w.cursor], s),
			Bottom: screen.Legend(s, "↑↓ pick", "Enter open", "l back", "q quit"),
		}
	}
	top := s.Paint(report.Bold, w.current.Name)
	if w.graded != nil && w.graded.Status == result.Graded {
		top += fmt.Sprintf("  %d/%d", w.graded.Score, w.graded.MaxScore)
	}
	// Without a terminal, a bar that grows would print the whole frame again and again.
	if w.screen.Live() {
		top += "   " + w.workspace.ProgressText(w.summaries, s)
	}
	if w.doing != "" {
		top += "   " + s.Paint(report.Yellow, w.doing)
	}
	return screen.Frame{
		Top:    top + "\n\n",
		Body:   w.body(s),
		Bottom: screen.Legend(s, "h hint", "n next", "p previous", "l list", "r recheck", "↑↓ scroll", "q quit"),
	}
}

func (w *watcher) body(s report.Style) string {
	if w.graded == nil {
		return ""
	}
	e := *w.graded
	failed := report.Failures(e)
	switch {
	case e.Status == result.NotStarted || e.Status == result.Missing:
		return s.Hang(report.Plain, "", w.current.Rubric.Title) + "\n" + w.workspace.StartText(w.current, s) + "\n" +
			s.Hang(report.Plain, "", "Your code is checked each time you save it.")
	case e.Status != result.Graded:
		return report.CriterionText(e, result.Criterion{}, s)
	case len(failed) > 0:
		return w.failure(e, failed, s)
	}
	text := ""
	if workspace.Summarize(e).Done() {
		text = s.Hang(report.Green, "All criteria pass. ", w.onward()) + "\n"
	}
	return text + report.VerdictsText(e, s)
}

func (w *watcher) onward() string {
	if next := w.next(); !w.summaries[next.Name].Done() {
		return "Press n for " + next.Name + "."
	}
	return "That is the whole course."
}

// failure shows the cause in full. Hints come only when asked for, and first, where they are seen.
func (w *watcher) failure(e result.Exercise, failed []result.Criterion, s report.Style) string {
	cause, text := failed[0], ""
	if w.hints > 0 {
		text = workspace.HintText(cause, w.hints, s) + "\n"
	}
	cause.Hints = nil
	text += report.CriterionText(e, cause, s)
	var others []string
	for _, c := range failed[1:] {
		others = append(others, c.ID)
	}
	if len(others) > 0 {
		text += "\n" + s.Hang(report.Plain, "Also failing: ", strings.Join(others, ", "))
	}
	return text
}
