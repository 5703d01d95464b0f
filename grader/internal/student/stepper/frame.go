package stepper

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/student/screen"
)

// Longer lists are cut, so that the trace keeps its room.
const (
	mostOptions       = 6
	mostVariableLines = 2
)

func (g *Game) frame(s report.Style, live bool) screen.Frame {
	s.Unfolded = live // the body scrolls
	trace := g.session.Trace()
	heading, body := report.TraceParts(trace, s)
	if len(trace.Steps) == 0 {
		body = s.Hang(report.Plain, "", "You are the scheduler. Press a goroutine's key to let it take one step, and see whether you can break the code.") + body
	}
	for _, f := range g.session.Findings() {
		body += "\n" + s.Hang(report.Red, "You broke "+report.Clean(report.Label(f))+": ", f.Message)
		if m := f.Mistake; m != nil {
			body += s.Hang(report.Plain, "Cause, at "+report.Clean(m.At.String())+": ", m.Text)
		}
	}
	legend := []string{"↑↓ pick", "Enter move", "u undo"}
	switch {
	case g.following():
		legend = append(legend, "f follow the counterexample", "e its end")
	case g.depth < len(g.path):
		legend = append(legend, "f redo")
	}
	return screen.Frame{
		Top:    s.Paint(report.Bold, report.Cut(report.Clean(g.title), s.Columns())) + "\n\n" + heading,
		Body:   body,
		Bottom: variables(trace, s) + g.menu(trace, s) + screen.Legend(s, append(legend, "r restart", "q quit")...),
	}
}

// variables gives the present value of each shared variable, as far as they fit.
func variables(t finding.Trace, s report.Style) string {
	all := slices.Clone(t.Variables)
	for _, step := range t.Steps {
		for _, v := range step.Changes {
			if i := slices.IndexFunc(all, func(old finding.Variable) bool { return old.Name == v.Name }); i >= 0 {
				all[i] = v
			} else {
				all = append(all, v)
			}
		}
	}
	text, line, lines := "", "", 1
	for _, v := range all {
		entry := report.Cut(report.Clean(v.Name+" = "+v.Value), s.Columns()-6) + "   "
		if report.Cells(line+entry) >= s.Columns() {
			if lines++; lines > mostVariableLines {
				line += "…"
				break
			}
			text, line = text+strings.TrimSpace(line)+"\n", ""
		}
		line += entry
	}
	if line == "" {
		return ""
	}
	return text + strings.TrimSpace(line) + "\n\n"
}

// menu lists what each goroutine that can move would do next.
func (g *Game) menu(t finding.Trace, s report.Style) string {
	if len(g.options) == 0 {
		return "Nobody can move.\n\n"
	}
	keys, nameWidth := g.keys.assign(t, g.options), 0
	for _, o := range g.options {
		nameWidth = max(nameWidth, report.Cells(report.Clean(report.Name(t, o.Goroutine))))
	}
	from := max(g.cursor-mostOptions+1, 0)
	to := min(from+mostOptions, len(g.options))
	text := ""
	for i := from; i < to; i++ {
		o, pointer := g.options[i], "  "
		if i == g.cursor {
			pointer = "→ "
		}
		deed := report.Pad(report.Clean(report.Name(t, o.Goroutine)), nameWidth) + "  " + report.Clean(o.Text)
		deed = report.Cut(deed, s.Columns()-7)
		place := ""
		if room := s.Columns() - 9 - report.Cells(deed); o.At.File != "" && room > len(o.At.String()) {
			place = "  " + report.Cut(report.Clean(o.At.String()+"  "+report.SourceLine(g.files, o.At)), room)
		}
		text += pointer + s.Paint(report.Bold, fmt.Sprintf("[%1s]", keys[i])) + " " + deed + s.Paint(report.Faint, place) + "\n"
	}
	if hidden := len(g.options) - (to - from); hidden > 0 {
		text += s.Paint(report.Faint, fmt.Sprintf("      and %d more (↑↓)", hidden)) + "\n"
	}
	return text + "\n"
}
