package report

import (
	"slices"

	"example.com/synclab/grader/internal/finding"
)

// columns gives each goroutine a column under its name. A row holds one step, so
// its text may run on into the columns to its right.
type columns struct {
	lanes
	// places heads the column of places. If it is empty, each step starts with its own.
	places string
	starts []int // by lane, counted from the end of places
}

const (
	gutter = 3
	// roomyColumn is the width that a column takes if there is room to spare.
	roomyColumn = 39
	// leastLastColumn is the narrowest that the last column gets, since it has nowhere to run on.
	leastLastColumn = 26
)

// fullColumns fits if every step, with its file and line, stays within its own column.
func fullColumns(l lanes, steps []finding.Step) (columns, bool) {
	c := columns{lanes: l}
	needs := c.needs(steps)
	spare := l.width + gutter
	for _, need := range needs {
		spare -= need
	}
	if spare < 0 && len(needs) > 1 {
		return c, false
	}
	start := 0
	for _, need := range needs {
		c.starts = append(c.starts, start)
		start += max(need, min(need+spare/max(len(needs)-1, 1), roomyColumn))
	}
	return c, true
}

// staggeredColumns moves the places into a column of their own, and lets the
// others overlap. It fits if the names do.
func staggeredColumns(l lanes, steps []finding.Step) (columns, bool) {
	c := columns{lanes: l, places: l.placeColumn(steps)}
	needs := c.needs(steps)
	room, last := l.width-len(c.places), len(needs)-1
	lastWidth := max(min(needs[last]-gutter, max(leastLastColumn, room*2/(last+3))), Cells(l.names[last]))
	stride := min((room-lastWidth)/last, slices.Max(needs), roomyColumn)
	if last == 1 {
		stride = min(stride, max(needs[0], room/2))
	}
	for lane, name := range l.names {
		if lane < last && stride < max(Cells(name)+2, 10) {
			return c, false
		}
		c.starts = append(c.starts, lane*stride)
	}
	return c, true
}

// needs gives the width of each lane's widest cell, with its gutter.
func (c columns) needs(steps []finding.Step) []int {
	needs := make([]int, len(c.names))
	for lane, name := range c.names {
		needs[lane] = Cells(name) + gutter
	}
	for _, s := range steps {
		lane := c.index[s.Goroutine]
		needs[lane] = max(needs[lane], Cells(c.lead(s))+Cells(stepText(s))+gutter)
	}
	return needs
}

// lead is what stands before a step's text within its column.
func (c columns) lead(s finding.Step) string {
	if c.places != "" || s.At.File == "" {
		return ""
	}
	return c.place(s.At) + "  "
}

func (c columns) heading() []string {
	line, at := c.Paint(Faint, c.places), 0
	for lane, name := range c.names {
		line += spaces(c.starts[lane]-at) + c.Paint(Bold, name)
		at = c.starts[lane] + Cells(name)
	}
	return append(c.caption(), line)
}

func (c columns) step(s finding.Step) []string {
	place := ""
	if c.places != "" {
		place = c.place(s.At)
	}
	return c.cell(c.index[s.Goroutine], place, c.lead(s), stepInk(s), stepText(s))
}

func (c columns) aside(g int, text string) []string {
	return c.cell(c.index[g], "", "", Yellow, text)
}

func (c columns) cell(lane int, place, lead string, ink Ink, text string) []string {
	start, indent := c.starts[lane], Cells(lead)
	lines := wrap(text, c.width-len(c.places)-start-indent)
	for i, line := range lines {
		end := start + indent + Cells(line)
		lines[i] = c.Paint(Faint, Pad(place, len(c.places))) +
			c.Paint(Faint, Pad(c.guides(0, start), start)+lead) + c.Paint(ink, line) + c.Paint(Faint, c.guides(end, c.width))
		place, lead = "", spaces(indent)
	}
	return lines
}

// guides draws a dot for each lane that starts between two offsets, to lead the
// eye down three or more columns.
func (c columns) guides(from, to int) string {
	if len(c.starts) < 3 {
		return ""
	}
	line, at := "", from
	for _, start := range c.starts {
		if (from == 0 || start > from+1) && start < to {
			line += spaces(start-at) + "·"
			at = start + 1
		}
	}
	return line
}
