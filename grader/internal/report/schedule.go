package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/finding"
)

// schedule writes the steps of a trace, and then its loop in a bracket. It gives
// the number of lines in the heading.
func (p *page) schedule(t finding.Trace) int {
	way, last := number(t.Steps, 0)
	loop, end := number(t.Loop, last)
	if !p.Unfolded {
		keepStuck(t.Waits, way, loop)
		way, loop = fold(way, wayWindow), fold(loop, loopWindow)
	}
	if len(way)+len(loop) == 0 {
		return 0
	}
	digits := len(strconv.Itoa(end))
	margin := digits + 4
	l := chooseLayout(p.Style, t, slices.Concat(way, loop), p.Columns()-margin)
	heading := l.heading()
	for _, line := range heading {
		p.line(spaces(margin), line)
	}
	p.rows(way, l, "  ", digits)
	if len(loop) > 0 {
		p.line(p.Paint(Yellow, "┌─ this loop repeats for ever"))
		p.rows(loop, l, p.Paint(Yellow, "│")+" ", digits)
		p.line(p.Paint(Yellow, fmt.Sprintf("└─ back to step %d", last+1)))
	}
	return len(heading)
}

func (p *page) rows(rows []row, l layout, edge string, digits int) {
	for _, r := range rows {
		if r.number == 0 {
			p.hang(edge+spaces(digits-1)+"⋮  ", digits+4, Faint, r.remark())
			continue
		}
		label := p.Paint(Faint, fmt.Sprintf("%*d", digits, r.number))
		lines := l.step(r.Step)
		if r.Times > 1 && r.Span > 1 {
			lines = append(lines, l.aside(r.Goroutine, r.spin())...)
		}
		for _, line := range lines {
			p.line(edge, label, "  ", line)
			label = spaces(digits)
		}
	}
}

func (r row) remark() string {
	switch {
	case r.folded == 0:
		return r.Text
	case r.Text == "":
		return count(r.folded, "step") + " folded (replay shows them)"
	default:
		return "a long stretch is folded (replay shows more of it)"
	}
}

func (r row) spin() string {
	return fmt.Sprintf("↻ steps %d–%d, %s", max(r.number-r.Span+1, 1), r.number, count(r.Times, "time"))
}

// A layout places steps in lanes. Its lines are painted, and fit its width.
type layout interface {
	heading() []string
	step(finding.Step) []string
	// aside sets a remark under a step of goroutine g.
	aside(g int, text string) []string
}

// lanes is what every layout knows of the rows to be shown.
type lanes struct {
	Style
	width int
	index map[int]int // goroutine to lane
	names []string    // by lane
	// file is the only file that the steps mention, or "" if there are several.
	file string
	// shortPlaces gives a step's place as a line number alone.
	shortPlaces bool
}

// chooseLayout takes the roomiest layout that fits. Goroutines that take no step get no lane.
func chooseLayout(s Style, t finding.Trace, rows []row, width int) layout {
	var steps []finding.Step
	var goroutines []int
	files := map[string]bool{}
	for _, r := range rows {
		if r.number > 0 {
			steps, goroutines = append(steps, r.Step), append(goroutines, r.Goroutine)
			if r.At.File != "" {
				files[r.At.File] = true
			}
		}
	}
	slices.Sort(goroutines)
	l := lanes{Style: s, width: width, index: map[int]int{}}
	for i, g := range slices.Compact(goroutines) {
		l.index[g], l.names = i, append(l.names, Cut(Clean(Name(t, g)), longestName))
	}
	if len(files) == 1 {
		for file := range files {
			l.file = Clean(file)
		}
	}
	if c, ok := fullColumns(l, steps); ok {
		return c
	}
	l.shortPlaces = l.file != ""
	if c, ok := staggeredColumns(l, steps); ok {
		return c
	}
	return newRails(l, steps)
}

// Names and places longer than these are cut, so that the steps keep their room.
const (
	longestName  = 24
	longestPlace = 28
)

func (l lanes) place(at finding.Position) string {
	if at.File == "" {
		return ""
	}
	line := strconv.Itoa(at.Line)
	if l.shortPlaces {
		return ":" + line
	}
	return Cut(Clean(at.File), min(longestPlace, l.width/3)-len(line)-1) + ":" + line
}

// placeColumn gives the heading of a column of places, padded to the column's width.
func (l lanes) placeColumn(steps []finding.Step) string {
	width := 0
	for _, s := range steps {
		width = max(width, Cells(l.place(s.At)))
	}
	if width == 0 {
		return ""
	}
	return Pad("line", max(width, len("line"))+2)
}

// caption names the file, where the places leave it out.
func (l lanes) caption() []string {
	if !l.shortPlaces {
		return nil
	}
	return []string{l.Paint(Faint, Cut(l.file, l.width))}
}

// stepText gives a step's words, bounded: a panic's value may be of any length.
func stepText(s finding.Step) string {
	text := Cut(Clean(strings.TrimSpace(s.Text)), 400)
	if s.Times > 1 && s.Span <= 1 {
		text += " (" + count(s.Times, "time") + ")"
	}
	return text
}

func stepInk(s finding.Step) Ink {
	switch s.Kind {
	case finding.Note:
		return Bold
	case finding.Block:
		return Yellow
	case finding.Crash:
		return Red
	case finding.Print:
		return Green
	case finding.Write:
		return Cyan
	default:
		return Plain
	}
}
