package workspace

import (
	"fmt"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

// Hint moves on by one hint for the failed criterion c of an exercise, and gives
// how many of its hints are now to be shown. The error says that the count could
// not be kept; the number is good all the same.
func (ws *Workspace) Hint(exercise string, c result.Criterion) (int, error) {
	given := 0
	err := ws.notes.update(exercise, func(n *note) {
		if n.Hints == nil {
			n.Hints = map[string]int{}
		}
		given = min(max(n.Hints[c.ID], 0)+1, len(c.Hints))
		n.Hints[c.ID] = given
	})
	return given, err
}

// HintText renders the first n hints of c.
func HintText(c result.Criterion, n int, s report.Style) string {
	hints := c.Hints
	if len(hints) == 0 {
		return s.Hang(report.Plain, "", "There is no hint for "+c.ID+". The exercise's README says what it asks.")
	}
	text := ""
	for i, hint := range hints[:min(n, len(hints))] {
		text += s.Hang(report.Cyan, fmt.Sprintf("hint %d of %d  ", i+1, len(hints)), hint)
	}
	return text
}
