package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// TraceText renders a schedule and its ending: who waits for whom, or the two sides of a race.
func TraceText(t finding.Trace, s Style) string {
	heading, rest := TraceParts(t, s)
	return heading + rest
}

// TraceParts is TraceText with the lanes' heading apart, for a view that keeps it in sight.
func TraceParts(t finding.Trace, s Style) (heading, rest string) {
	p := page{Style: s}
	n := p.trace(t, nil)
	top, bottom := page{lines: p.lines[:n]}, page{lines: p.lines[n:]}
	return top.String(), bottom.String()
}

// evidence writes what stands between a failure's first line and its hint.
func (p *page) evidence(f finding.Finding, files []suite.File) {
	// Notes say what to look for in a schedule, so they come before it.
	scheduled := len(f.Trace.Steps)+len(f.Trace.Loop) > 0
	if p.gap(); scheduled {
		p.notes(f.Notes)
		if start := startText(f.Trace); start != "" {
			p.field("start", Cut(Clean(start), 2*(p.Columns()-20)))
		}
	}
	p.gap()
	p.trace(f.Trace, files)
	p.gap()
	// A race has quoted its lines already, and a mistake is about to quote its own.
	if code := SourceLine(files, f.At); code != "" && len(f.Trace.Accesses) == 0 {
		if f.Mistake == nil || f.Mistake.At != f.At {
			p.field("at", f.At.String()+"  "+code)
		}
	} else if f.At.File != "" && len(f.Trace.Steps)+len(f.Trace.Waits)+len(f.Trace.Accesses) == 0 {
		p.field("at", f.At.String())
	}
	if !scheduled {
		p.notes(f.Notes)
	}
	if f.Mistake != nil {
		p.mistake(*f.Mistake, files)
	}
}

func (p *page) mistake(m finding.Mistake, files []suite.File) {
	p.field("cause", strings.TrimSpace(m.At.String()+"  "+SourceLine(files, m.At)))
	p.field("", m.Text)
}

func (p *page) notes(notes []string) {
	for _, note := range notes {
		p.field("note", note)
	}
}

// startText lists the variables that start as something other than their zero
// value, which is what a reader would assume.
func startText(t finding.Trace) string {
	zeros := []string{"", "0", "false", "nil", `""`, "unlocked", "nobody", "0s", "len 0", "[]", "map[]"}
	var parts []string
	for _, v := range t.Variables {
		if length, ok := strings.CutPrefix(v.Value, "len "); ok && length != "0" {
			parts = append(parts, "len("+v.Name+")="+length)
		} else if !slices.Contains(zeros, v.Value) {
			parts = append(parts, v.Name+"="+v.Value)
		}
	}
	return strings.Join(parts, "  ")
}

// trace gives the number of lines in the heading.
func (p *page) trace(t finding.Trace, files []suite.File) (heading int) {
	heading = p.schedule(t)
	p.gap()
	p.waits(t)
	p.accesses(t, files)
	return heading
}

// mostWaits is the number of differing waits that a folded trace lists.
const mostWaits = 8

// waits lists who is stuck where. Three or more that wait alike share a line.
func (p *page) waits(t finding.Trace) {
	groups := groupWaits(t.Waits)
	hidden := 0
	if !p.Unfolded && len(groups) > mostWaits+1 {
		for _, group := range groups[mostWaits:] {
			hidden += len(group)
		}
		groups = groups[:mostWaits]
	}
	label := "stuck"
	for _, group := range groups {
		w := group[0]
		text := Name(t, w.Goroutine) + " " + w.Text
		if w.At.File != "" {
			text += " (" + w.At.String() + ")"
		}
		if len(w.For) > 0 {
			text += ", held by " + names(t, w.For)
		}
		if len(group) > 1 {
			var others []int
			for _, other := range group[1:] {
				others = append(others, other.Goroutine)
			}
			text += "; so do " + names(t, others)
		}
		p.item(label, text)
		label = ""
	}
	if hidden > 0 {
		p.field("", fmt.Sprintf("… and %d more", hidden))
	}
	if cycle := Cycle(t); len(cycle) > 1 {
		var chain []string
		for _, g := range cycle {
			chain = append(chain, Name(t, g))
		}
		if len(chain) > 6 {
			chain = append(chain[:3], fmt.Sprintf("(%d more)", len(chain)-4), chain[len(chain)-1])
		}
		p.field("cycle", strings.Join(append(chain, chain[0]), " → ")+": each waits for the next")
	}
}

func groupWaits(waits []finding.Wait) [][]finding.Wait {
	var alike, groups [][]finding.Wait
	for _, w := range waits {
		i := slices.IndexFunc(alike, func(g []finding.Wait) bool {
			return g[0].At == w.At && g[0].Text == w.Text && slices.Equal(g[0].For, w.For)
		})
		if i < 0 {
			i, alike = len(alike), append(alike, nil)
		}
		alike[i] = append(alike[i], w)
	}
	for _, group := range alike {
		if len(group) == 2 {
			groups = append(groups, group[:1], group[1:])
		} else {
			groups = append(groups, group)
		}
	}
	return groups
}

// Cycle gives goroutines of which each waits for the next, and the last for the
// first. It is empty if the waits hold no such ring.
func Cycle(t finding.Trace) []int {
	waitsFor := map[int][]int{}
	for _, w := range t.Waits {
		waitsFor[w.Goroutine] = w.For
	}
	seen := map[int]bool{}
	var follow func(path []int, g int) []int
	follow = func(path []int, g int) []int {
		if i := slices.Index(path, g); i >= 0 {
			return path[i:]
		}
		if seen[g] {
			return nil
		}
		seen[g] = true
		for _, next := range waitsFor[g] {
			if cycle := follow(append(path, g), next); cycle != nil {
				return cycle
			}
		}
		return nil
	}
	for _, w := range t.Waits {
		if cycle := follow(nil, w.Goroutine); cycle != nil {
			return cycle
		}
	}
	return nil
}

// accesses shows the two sides of a race, each with its line of source.
func (p *page) accesses(t finding.Trace, files []suite.File) {
	label := "race"
	for _, a := range t.Accesses {
		text := Name(t, a.Goroutine) + " " + a.Text
		if a.At.File != "" {
			text += " (" + a.At.String() + ")"
		}
		p.field(label, text)
		if code := SourceLine(files, a.At); code != "" {
			p.line(spaces(14), p.Paint(Faint, Cut(Clean(code), p.Columns()-14)))
		}
		label = "with"
	}
}

// quote shows one line of the student's source, if there is such a line.
func (p *page) quote(files []suite.File, at finding.Position) {
	if code := SourceLine(files, at); code != "" {
		margin := fmt.Sprintf("%6d │ ", at.Line)
		p.line(p.Paint(Faint, margin), Cut(Clean(code), p.Columns()-Cells(margin)))
	}
}

// SourceLine gives the start of the line at a position, without its indentation, or "".
func SourceLine(files []suite.File, at finding.Position) string {
	for _, f := range files {
		if f.Name != at.File {
			continue
		}
		n := 0
		for line := range strings.Lines(f.Text) {
			if n++; n == at.Line {
				return Cut(strings.TrimSpace(line), 200)
			}
		}
	}
	return ""
}

// Name gives the name of a trace's goroutine.
func Name(t finding.Trace, g int) string {
	if g < 0 || g >= len(t.Goroutines) {
		return fmt.Sprintf("goroutine %d", g)
	}
	return t.Goroutines[g]
}

func names(t finding.Trace, goroutines []int) string {
	var all []string
	for i, g := range goroutines {
		if i == 3 && len(goroutines) > 4 {
			all = append(all, fmt.Sprintf("%d more", len(goroutines)-i))
			break
		}
		all = append(all, Name(t, g))
	}
	return list(all)
}
