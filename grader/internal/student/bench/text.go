package bench

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"example.com/synclab/grader/internal/report"
)

const (
	barWidth  = 8
	cellWidth = barWidth + len(" 99.9M  ")
)

// WriteText draws a bar chart for each length of critical section, with the figures in it.
func (r Report) WriteText(w io.Writer, style report.Style) error {
	var out strings.Builder
	out.WriteString(paragraph(style, report.Plain, "", fmt.Sprintf(
		"Bars show entries a second, on %s. Beneath each is its fairness (100%% when all enter equally often) and the CPUs kept busy.",
		count(r.Processors, "CPU"))))
	nameWidth := 0
	for _, s := range r.measured() {
		nameWidth = max(nameWidth, utf8.RuneCountInString(s.Name)+2)
	}
	for _, section := range r.Sections {
		fmt.Fprintf(&out, "\n%s\n", style.Paint(report.Bold, "Critical section of "+section.String()))
		for counts := range slices.Chunk(r.Goroutines, max((style.Columns()+2-nameWidth)/cellWidth, 1)) {
			r.writeBars(&out, style, section, counts, nameWidth)
		}
		if slices.Max(r.Goroutines) > 1 {
			out.WriteString(paragraph(style, report.Plain, "", r.verdict(section)+"."))
		}
	}
	if r.disturbed() {
		out.WriteString("\n" + paragraph(style, report.Yellow, "note  ", "Other programs were using the CPUs, so these figures mean little. Try again when the machine is quiet."))
	}
	for _, s := range r.Series {
		if s.Problem != "" {
			out.WriteString("\n" + paragraph(style, report.Red, s.Name+"  ", "was not measured: "+s.Problem+"."))
		}
	}
	switch {
	case slices.ContainsFunc(r.Series, func(s Series) bool { return s.Problem != "" }):
		out.WriteString("\n" + paragraph(style, report.Plain, "", "Run `synclab grade` to see what goes wrong."))
	case !slices.ContainsFunc(r.Series, func(s Series) bool { return !s.Reference }):
		out.WriteString("\n" + paragraph(style, report.Plain, "", "No lock of yours was found. Solve a lock exercise, and it appears beside these."))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (r Report) writeBars(out *strings.Builder, style report.Style, section time.Duration, counts []int, nameWidth int) {
	row := func(ink report.Ink, name string, cell func(n int) string) {
		line := fmt.Sprintf("%-*s", nameWidth, name)
		for _, n := range counts {
			line += fmt.Sprintf("%-*s", cellWidth, cell(n))
		}
		if line = strings.TrimRight(line, " "); line != "" {
			out.WriteString(style.Paint(ink, line) + "\n")
		}
	}
	row(report.Plain, "", goroutines)
	for _, s := range r.measured() {
		ink := report.Green
		if s.Reference {
			ink = report.Plain
		}
		row(ink, s.Name, func(n int) string {
			if p, ok := s.Points[Setting{n, section}]; ok {
				return fmt.Sprintf("%-*s %s", barWidth, bar(p.Throughput/r.peak(section)), rate(p.Throughput))
			}
			return "-"
		})
		row(report.Faint, "", func(n int) string {
			if p, ok := s.Points[Setting{n, section}]; ok {
				return fmt.Sprintf("%.0f%%, %.1f CPU", 100*p.Fairness, p.CPU)
			}
			return ""
		})
	}
}

func (r Report) verdict(section time.Duration) string {
	if n := r.overtakes(section); n > 0 {
		return "Blocking overtakes spinning from " + goroutines(n)
	}
	return "Blocking does not overtake spinning here"
}

// bar draws a share of the full width, in eighths of a character and never as nothing.
func bar(share float64) string {
	eighths := max(int(share*barWidth*8+0.5), 1)
	return strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}

// rate gives three digits at most: 950, 12.3k, 4.56M.
func rate(x float64) string {
	for _, unit := range []string{"", "k", "M"} {
		if x < 999.5 {
			return fmt.Sprintf("%.3g%s", x, unit)
		}
		x /= 1000
	}
	return fmt.Sprintf("%.3gG", x)
}

func goroutines(n int) string { return count(n, "goroutine") }

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func paragraph(style report.Style, ink report.Ink, label, text string) string {
	return strings.TrimRight(style.Hang(ink, label, text), "\n") + "\n"
}
