package report

import (
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
)

// A row is a numbered step, or a remark across the lanes if its number is 0.
type row struct {
	finding.Step
	number int
	// folded counts the steps that a remark stands for.
	folded int
}

// A window keeps the two ends of a stretch of rows.
type window struct{ head, tail int }

// The failure is at the end of the way in, so most is kept there. A loop has no end to favour.
var (
	soloWindow = window{head: 7, tail: 7}
	wayWindow  = window{head: 8, tail: 28}
	loopWindow = window{head: 18, tail: 14}
)

// leastFold is the fewest rows worth hiding behind a remark.
const leastFold = 8

// keyLead is how many of a goroutine's steps are kept before a key one: enough for the test that led to it.
const keyLead = 3

// number turns steps into rows, counting on from last, and gives the last number used.
func number(steps []finding.Step, last int) ([]row, int) {
	rows := make([]row, len(steps))
	for i, s := range steps {
		rows[i].Step = s
		if s.Kind != finding.Omitted {
			last++
			rows[i].number = last
		}
	}
	return rows, last
}

// stuckTail is how many of a stuck goroutine's last steps are key: the one that blocks, and the one before, which often takes a lock.
const stuckTail = 2

// keepStuck makes key the last steps of the goroutines that head a line of the list of those who are stuck.
func keepStuck(waits []finding.Wait, way, loop []row) {
	groups := groupWaits(waits)
	wanted := map[int]int{} // steps, by goroutine
	for _, group := range groups[:min(len(groups), mostWaits+1)] {
		wanted[group[0].Goroutine] = stuckTail
	}
	for _, rows := range [][]row{loop, way} {
		for i, r := range slices.Backward(rows) {
			if r.number > 0 && wanted[r.Goroutine] > 0 {
				rows[i].Key = true
				wanted[r.Goroutine]--
			}
		}
	}
}

// fold shortens rows that overflow w. If it is enough to hide the middle of each
// long stretch by one goroutine it does that, because the switches are what a trace is about.
func fold(rows []row, w window) []row {
	rows = foldStarts(rows)
	if w.holds(rows) {
		return rows
	}
	var kept []row
	stretches := 0
	for rest := rows; len(rest) > 0; stretches++ {
		n := 1
		for n < len(rest) && (rest[n].number == 0 || rest[n].Goroutine == rest[0].Goroutine) {
			n++
		}
		kept, rest = append(kept, soloWindow.cut(rest[:n])...), rest[n:]
	}
	if stretches > 1 && w.holds(kept) {
		return kept
	}
	return w.cut(rows)
}

// foldStarts keeps only the first and last turns of a loop that does nothing but start many goroutines.
func foldStarts(rows []row) (kept []row) {
	for len(rows) > 0 {
		starts := func(r row) bool {
			return r.Goroutine == rows[0].Goroutine && r.At == rows[0].At && !r.Key && r.Kind == finding.Sync && strings.Contains(r.Text, "starts ")
		}
		n := 0
		for n < len(rows) && starts(rows[n]) {
			n++
		}
		if n >= leastFold {
			kept = slices.Concat(kept, rows[:1], hide(rows[1:n-1]), rows[n-1:n])
		} else {
			n = max(n, 1)
			kept = append(kept, rows[:n]...)
		}
		rows = rows[n:]
	}
	return kept
}

func (w window) holds(rows []row) bool { return len(rows) < w.head+w.tail+leastFold }

// cut keeps the two ends of rows, and the key steps between them.
func (w window) cut(rows []row) []row {
	if w.holds(rows) {
		return rows
	}
	kept := slices.Clone(rows[:w.head])
	from, to := w.head, len(rows)-w.tail
	for i := from; i < to; i++ {
		if !rows[i].Key {
			continue
		}
		start := i
		for start > max(from, i-keyLead) && rows[start-1].Goroutine == rows[i].Goroutine {
			start--
		}
		kept = slices.Concat(kept, hide(rows[from:start]), rows[start:i+1])
		from = i + 1
	}
	return slices.Concat(kept, hide(rows[from:to]), rows[to:])
}

// hide gives a remark that stands for rows, unless they would take hardly more room than it.
func hide(rows []row) []row {
	if len(rows) <= 2 {
		return rows
	}
	var remark row
	for _, r := range rows {
		remark.folded += r.folded + min(r.number, 1)
		if r.Kind == finding.Omitted {
			remark.Step = r.Step
		}
	}
	return []row{remark}
}
