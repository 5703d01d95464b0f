// Package report renders grades and counterexamples as text and JSON.
//
// A student's `go test` imports it, so the formats with heavier imports live in
// packages below it. All text that may come from a submission passes through
// Clean: the only escape sequences in the output are this package's own.
package report

import "strings"

// Style says how text is laid out. The zero value is plain text of 80 columns.
type Style struct {
	// Width is the number of columns; zero means 80, and the least is 40.
	Width int
	// Color allows ANSI colours. They never carry a meaning alone.
	Color bool
	// Unfolded shows every step of a long trace.
	Unfolded bool
	// Terse gives a pass one line, without what was searched and sampled.
	Terse bool
}

// Ink is a colour or weight of text.
type Ink string

// The inks, as ANSI parameters.
const (
	Plain  Ink = ""
	Bold   Ink = "1"
	Faint  Ink = "2"
	Red    Ink = "1;31"
	Green  Ink = "32"
	Yellow Ink = "33"
	Cyan   Ink = "36"
)

// Paint puts clean text in an ink, if the style has colour.
func (s Style) Paint(ink Ink, text string) string {
	if !s.Color || ink == Plain || text == "" {
		return text
	}
	return "\x1b[" + string(ink) + "m" + text + "\x1b[0m"
}

// Columns gives the width in force.
func (s Style) Columns() int {
	if s.Width <= 0 {
		return 80
	}
	return max(s.Width, 40)
}

// Hang cleans and wraps text after a clean label, with later lines indented to
// stand under the first.
func (s Style) Hang(ink Ink, label, text string) string {
	p := page{Style: s}
	p.hang(s.Paint(ink, label), Cells(label), Plain, text)
	return p.String()
}

// page gathers the lines of a report.
type page struct {
	Style
	lines []string
}

func (p *page) line(parts ...string) {
	p.lines = append(p.lines, strings.TrimRight(strings.Join(parts, ""), " "))
}

// gap leaves one empty line, but none at the top.
func (p *page) gap() {
	if n := len(p.lines); n > 0 && p.lines[n-1] != "" {
		p.line()
	}
}

// hang writes text after a painted head that takes indent columns. Where the
// head leaves little room, the text goes beneath it.
func (p *page) hang(head string, indent int, ink Ink, text string) {
	if room := p.Columns() - indent; room < 24 && Cells(text) > room {
		p.line(head)
		head, indent = spaces(6), 6
	}
	for _, line := range paragraphs(text, min(p.Columns()-indent, longestLine)) {
		p.line(head, p.Paint(ink, line))
		head = spaces(indent)
	}
}

// longestLine keeps prose readable on a very wide terminal.
const longestLine = 100

// field writes a labelled paragraph, such as a hint.
func (p *page) field(label, text string) {
	p.hang("  "+p.Paint(Cyan, label)+spaces(8-len(label)), 10, Plain, text)
}

// item is a field that is one of a list: its later lines are set in further.
func (p *page) item(label, text string) {
	text = Clean(text)
	first := wrap(text, min(p.Columns()-10, longestLine))[0]
	p.field(label, first)
	if rest := strings.TrimSpace(text[len(first):]); rest != "" {
		p.hang(spaces(12), 12, Plain, rest)
	}
}

// command writes a labelled command. It is never broken, so that it can be pasted.
func (p *page) command(label, text string) {
	p.line("  ", p.Paint(Cyan, label), spaces(8-len(label)), Clean(text))
}

func (p *page) String() string {
	text := strings.TrimRight(strings.Join(p.lines, "\n"), "\n")
	if text == "" {
		return ""
	}
	return text + "\n"
}
