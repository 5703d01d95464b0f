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
	s := w.style()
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
	frame := screen.Frame{
		Top:    top + "\n\n",
		Body:   w.body(s),
		Bottom: screen.Legend(s, "h hint", "n next", "p previous", "l list", "r recheck", "↑↓ scroll", "q quit"),
	}
	if cause, ok := w.cause(); ok {
		frame.Top += headline(*w.graded, cause, s)
		if cause.Failure != nil {
			frame.Heading, _ = report.TraceParts(cause.Failure.Trace, s)
		}
	}
	return frame
}

func (w *watcher) style() report.Style {
	s := w.screen.Style()
	s.Terse = true
	return s
}

// cause gives the failure that is being shown, if one is.
func (w *watcher) cause() (result.Criterion, bool) {
	if w.graded == nil || w.graded.Status != result.Graded {
		return result.Criterion{}, false
	}
	failed := report.Failures(*w.graded)
	if len(failed) == 0 {
		return result.Criterion{}, false
	}
	return failed[0], true
}

// headline renders what failed, which stays above the scrolling trace.
func headline(e result.Exercise, cause result.Criterion, s report.Style) string {
	cause.Replay = ""
	return report.BriefText(e, cause, s)
}

// leadIn is how many lines show above the failing step at the least: the lanes' heading, and a few steps.
const leadIn = 6

// opening gives the line of the body to put at the top, so that the trace's last step shows, and what follows it.
func (w *watcher) opening() int {
	cause, ok := w.cause()
	if !ok || cause.Failure == nil || w.hints > 0 {
		return 0
	}
	schedule := cause.Failure.Trace
	schedule.Waits, schedule.Accesses = nil, nil
	steps := report.TraceText(schedule, w.style())
	before, _, found := strings.Cut(w.body(w.style()), steps)
	if !found {
		return 0
	}
	return max(strings.Count(before+steps, "\n")-1-leadIn, 0)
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

// failure shows the cause, but for its headline. Hints come only when asked for, and first, where they are seen.
func (w *watcher) failure(e result.Exercise, failed []result.Criterion, s report.Style) string {
	cause, text := failed[0], ""
	if w.hints > 0 {
		text = "\n" + workspace.HintText(cause, w.hints, s)
	}
	cause.Hints = nil
	text += strings.TrimPrefix(report.CriterionText(e, cause, s), headline(e, cause, s))
	var others []string
	for _, c := range failed[1:] {
		others = append(others, c.ID)
	}
	if len(others) > 0 {
		text += "\n" + s.Hang(report.Plain, "Also failing: ", strings.Join(others, ", "))
	}
	return text
}
