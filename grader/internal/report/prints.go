package report

import "example.com/synclab/grader/internal/score/result"

// PrintsText renders what the student's code printed in one run. It is empty if there are no such prints.
func PrintsText(e result.Exercise, s Style) string {
	if len(e.Prints) == 0 {
		return ""
	}
	p := page{Style: s}
	p.line(p.Paint(Bold, "The first prints of one run:"))
	width := 0
	for _, printed := range e.Prints {
		width = max(width, Cells(Cut(Clean(printed.Goroutine), longestName)))
	}
	for _, printed := range e.Prints {
		lead := "  " + Pad(Cut(Clean(printed.Goroutine), longestName), width) + "  "
		p.hang(p.Paint(Faint, lead), Cells(lead), Plain, Clean(printed.Text))
	}
	return p.String()
}
