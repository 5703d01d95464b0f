package report

import (
	"strings"

	"example.com/synclab/grader/internal/finding"
)

// rails is the layout for many goroutines. Each column shrinks to a dot, and a
// goroutine is named whenever it takes over. With too many even for that, the
// names alone remain.
type rails struct {
	lanes
	pitch     int // the width of a lane: 2, 1 or 0
	nameWidth int
	places    string
	running   int // the lane of the previous step
}

// leastText is the room that the dots must leave for a step's text.
const leastText = 34

func newRails(l lanes, steps []finding.Step) *rails {
	r := &rails{lanes: l, places: l.placeColumn(steps), running: -1}
	for lane, name := range l.names {
		r.names[lane] = Cut(name, l.width/3)
		r.nameWidth = max(r.nameWidth, Cells(r.names[lane])+2)
	}
	r.pitch = min(max(l.width-r.nameWidth-len(r.places)-leastText-1, 0)/len(l.names), 2)
	return r
}

func (r *rails) heading() []string {
	indent := spaces(Cells(r.dots(-1)) + r.nameWidth)
	switch {
	case r.places == "":
		return nil
	case r.shortPlaces:
		return []string{indent + r.Paint(Faint, Cut("line of "+r.file, r.width-len(indent)))}
	default:
		return []string{indent + r.Paint(Faint, strings.TrimSpace(r.places))}
	}
}

func (r *rails) step(s finding.Step) []string {
	lane, name := r.index[s.Goroutine], ""
	if lane != r.running {
		r.running, name = lane, r.names[lane]
	}
	return r.cell(lane, name, r.place(s.At), stepInk(s), stepText(s))
}

func (r *rails) aside(_ int, text string) []string { return r.cell(-1, "", "", Yellow, text) }

func (r *rails) cell(lane int, name, place string, ink Ink, text string) []string {
	lines := wrap(text, r.width-Cells(r.dots(-1))-r.nameWidth-len(r.places))
	for i, line := range lines {
		lines[i] = r.dots(lane) + r.Paint(Bold, Pad(name, r.nameWidth)) + r.Paint(Faint, Pad(place, len(r.places))) + r.Paint(ink, line)
		lane, name, place = -1, "", ""
	}
	return lines
}

// dots draws the lanes, with one marked unless it is -1.
func (r *rails) dots(marked int) string {
	if r.pitch == 0 {
		return ""
	}
	var b strings.Builder
	for lane := range r.names {
		if lane == marked {
			b.WriteString("●")
		} else {
			b.WriteString("·")
		}
		b.WriteString(spaces(r.pitch - 1))
	}
	return b.String() + spaces(3-r.pitch)
}
