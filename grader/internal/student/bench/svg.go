package bench

import (
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strings"
	"time"
)

// The chart is a grid of panels: a column for each length of critical section, a row for each measure.
const (
	panelWidth, panelHeight = 250.0, 150.0
	gapX, gapY              = 70.0, 62.0
	top                     = 100.0
	legendWidth             = 170.0
	legendStep              = 22.0
)

// Lines differ in dash and marker as well as in colour.
var (
	colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#7f5fc7", "#666666"}
	markers = []string{"M-3-3h6v6h-6z", "M0-4 4 3h-8z", "M0-4 4 0 0 4-4 0z", "M0 4 4-3h-8z", "M-3 0a3 3 0 1 0 6 0 3 3 0 1 0-6 0"}
)

type measure struct {
	title string
	of    func(Point) float64
	label func(float64) string
	peak  float64
}

// WriteSVG draws throughput, fairness and CPU use against the number of goroutines.
func (r Report) WriteSVG(w io.Writer) error {
	var out strings.Builder
	series := r.measured()
	legendX := gapX + float64(len(r.Sections))*(panelWidth+gapX) - gapX/2
	width, height := legendX+legendWidth, top+max(3*(panelHeight+gapY), float64(len(series))*legendStep)
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" role="img" font-family="sans-serif" font-size="12">
<title>Throughput, fairness and CPU use of locks</title>
<rect width="100%%" height="100%%" fill="#fff"/>
<text x="%g" y="26" font-size="17" font-weight="bold">Locks on %s</text>
`, width, height, gapX, count(r.Processors, "CPU"))
	for column, section := range r.Sections {
		x := gapX + float64(column)*(panelWidth+gapX)
		fmt.Fprintf(&out, `<text x="%g" y="54" font-size="14" font-weight="bold">Critical section of %s</text><text x="%[1]g" y="70" font-size="11">%[3]s</text>`+"\n",
			x, section, r.verdict(section))
		for row, m := range []measure{
			{"entries a second", func(p Point) float64 { return p.Throughput }, rate, roundUp(r.peak(section))},
			{"fairness", func(p Point) float64 { return p.Fairness }, func(v float64) string { return fmt.Sprintf("%.0f%%", 100*v) }, 1},
			{"CPUs kept busy", func(p Point) float64 { return p.CPU }, rate, float64(min(r.Processors, slices.Max(r.Goroutines)))},
		} {
			fmt.Fprintf(&out, `<g transform="translate(%g %g)">`+"\n", x, top+float64(row)*(panelHeight+gapY))
			r.writePanel(&out, series, section, m)
			out.WriteString("</g>\n")
		}
	}
	for i, s := range series {
		y := top + float64(i)*legendStep
		writeLine(&out, i, s, [][2]float64{{legendX, y}, {legendX + 36, y}})
		fmt.Fprintf(&out, `<text x="%g" y="%g">%s</text>`+"\n", legendX+46, y+4, html.EscapeString(s.Name))
	}
	_, err := io.WriteString(w, out.String()+"</svg>\n")
	return err
}

func (r Report) writePanel(out *strings.Builder, series []Series, section time.Duration, m measure) {
	const inset = 14
	x := func(i int) float64 {
		return inset + (panelWidth-2*inset)*float64(i)/float64(max(len(r.Goroutines)-1, 1))
	}
	y := func(v float64) float64 { return panelHeight * (1 - min(v/m.peak, 1)) }
	if i := slices.Index(r.Goroutines, r.overtakes(section)); i >= 0 {
		fmt.Fprintf(out, `<rect x="%.1f" width="%.1f" height="%g" fill="#e8f1f8"/>`+"\n", x(i)-inset, panelWidth-x(i)+inset, panelHeight)
	}
	fmt.Fprintf(out, `<text y="-9" fill="#444">%s</text><text x="%g" y="%g" text-anchor="middle" fill="#444">goroutines</text>`+"\n", m.title, panelWidth/2, panelHeight+32)
	for _, v := range []float64{0, m.peak / 2, m.peak} {
		fmt.Fprintf(out, `<path d="M0 %.1fh%g" stroke="#ccc"/><text x="-6" y="%.1f" text-anchor="end">%s</text>`+"\n", y(v), panelWidth, y(v)+4, m.label(v))
	}
	for i, n := range r.Goroutines {
		fmt.Fprintf(out, `<text x="%.1f" y="%g" text-anchor="middle">%d</text>`+"\n", x(i), panelHeight+17, n)
	}
	for nth, s := range series {
		var points [][2]float64
		for i, n := range r.Goroutines {
			if p, ok := s.Points[Setting{n, section}]; ok {
				points = append(points, [2]float64{x(i), y(m.of(p))})
			}
		}
		writeLine(out, nth, s, points)
	}
}

func writeLine(out *strings.Builder, nth int, s Series, points [][2]float64) {
	colour, dash := colours[nth%len(colours)], "none"
	if s.Reference {
		dash = "5 3"
	}
	var path, marks string
	for _, p := range points {
		path += fmt.Sprintf("%.1f,%.1f ", p[0], p[1])
		marks += fmt.Sprintf(`<path transform="translate(%.1f %.1f)" d="%s"/>`, p[0], p[1], markers[nth%len(markers)])
	}
	fmt.Fprintf(out, `<g fill="%s"><title>%s</title><polyline points="%s" fill="none" stroke="%[1]s" stroke-width="1.6" stroke-dasharray="%[4]s"/>%[5]s</g>`+"\n",
		colour, html.EscapeString(s.Name), strings.TrimSpace(path), dash, marks)
}

// roundUp gives the next number with one significant digit.
func roundUp(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x)))
	return math.Ceil(x/unit) * unit
}
