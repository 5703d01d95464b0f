package html

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/suite"
)

// failure is a finding, laid out for the template.
type failure struct {
	ID, Label, Message string
	Kind               finding.Kind
	// Open is false for a failure that repeats an earlier one.
	Open            bool
	Origin, Command string
	At              finding.Position
	Notes, Hints    []string
	// Mistake is nil if none was recognised. MistakeCode is its line of source.
	Mistake     *finding.Mistake
	MistakeCode string

	Lanes     []*lane
	Way, Loop []step
	Variables []finding.Variable
	Sources   []source
	Waits     []ending
	Accesses  []ending
	Graph     *graph
}

// lane is a goroutine that takes part in a trace.
type lane struct {
	Index int
	Name  string
	// Tag is a short name that tells lanes apart without their colours.
	Tag string
}

// Hue picks one of the style sheet's colours.
func (l *lane) Hue() int { return l.Index % 6 }

type step struct {
	finding.Step
	// Lane is nil for steps that were left out.
	Lane   *lane
	Number int
}

// ending is a wait or one side of a race.
type ending struct {
	Lane *lane
	At   finding.Position
	Text string
	Code string
	For  []*lane
}

func criterionFailure(e result.Exercise, c result.Criterion) failure {
	var f finding.Finding
	if c.Failure != nil {
		f = c.Failure.Finding
	}
	v := newFailure(f, e.Files)
	v.ID, v.Label, v.Message, v.Hints = e.Name+"."+c.ID, c.ID, c.Message, c.Hints
	v.Open, v.Origin, v.Command = !report.Repeats(e, c), report.Origin(c.Failure), report.ReplayCommand(e, c)
	return v
}

func runFailure(r report.Run, i int, f finding.Finding) failure {
	v := newFailure(f, r.Files)
	v.ID, v.Label, v.Open, v.Hints = fmt.Sprint("finding-", i+1), report.Label(f), true, r.HintsFor(f)
	v.Message = strings.TrimPrefix(v.Message, v.Label+": ")
	if r.Replay != "" && f.Replay != "" {
		v.Command = r.Replay + " " + f.Replay
	}
	return v
}

func newFailure(f finding.Finding, files []suite.File) failure {
	t := f.Trace
	v := failure{Message: f.Message, Kind: f.Kind, At: f.At, Notes: f.Notes, Variables: variables(t)}
	var lanes map[int]*lane
	v.Lanes, lanes = newLanes(t)
	places, number := []finding.Position{f.At}, 0
	if m := f.Mistake; m != nil {
		v.Mistake = m
		v.MistakeCode = report.SourceLine(files, m.At)
		places = append(places, m.At)
	}
	steps := func(from []finding.Step) (to []step) {
		for _, s := range from {
			view := step{Step: s}
			if s.Kind != finding.Omitted {
				number++
				view.Lane, view.Number = lanes[s.Goroutine], number
			}
			to, places = append(to, view), append(places, s.At)
		}
		return to
	}
	v.Way = steps(t.Steps)
	v.Loop = steps(t.Loop)
	for _, w := range t.Waits {
		e := ending{Lane: lanes[w.Goroutine], At: w.At, Text: w.Text}
		for _, g := range w.For {
			e.For = append(e.For, lanes[g])
		}
		v.Waits, places = append(v.Waits, e), append(places, w.At)
	}
	for _, a := range t.Accesses {
		e := ending{Lane: lanes[a.Goroutine], At: a.At, Text: a.Text, Code: report.SourceLine(files, a.At)}
		v.Accesses, places = append(v.Accesses, e), append(places, a.At)
	}
	for _, file := range files {
		if slices.ContainsFunc(places, func(at finding.Position) bool { return at.File == file.Name }) {
			v.Sources = append(v.Sources, highlight(file))
		}
	}
	v.Graph = newGraph(f.Kind, v.Waits)
	return v
}

// newLanes gives a lane to each goroutine that the trace mentions: in order, and by goroutine.
func newLanes(t finding.Trace) ([]*lane, map[int]*lane) {
	var goroutines []int
	for _, s := range slices.Concat(t.Steps, t.Loop) {
		if s.Kind != finding.Omitted {
			goroutines = append(goroutines, s.Goroutine)
		}
	}
	for _, w := range t.Waits {
		goroutines = append(append(goroutines, w.Goroutine), w.For...)
	}
	for _, a := range t.Accesses {
		goroutines = append(goroutines, a.Goroutine)
	}
	slices.Sort(goroutines)
	var lanes []*lane
	byGoroutine, taken := map[int]*lane{}, map[string]bool{}
	for i, g := range slices.Compact(goroutines) {
		l := &lane{Index: i, Name: report.Clean(report.Name(t, g))}
		if l.Tag = tag(l.Name); taken[l.Tag] {
			l.Tag = fmt.Sprint("#", i)
		}
		lanes, byGoroutine[g], taken[l.Tag] = append(lanes, l), l, true
	}
	return lanes, byGoroutine
}

// tag shortens "reader 12" to "R12" and "main" to "M".
func tag(name string) string {
	if name == "" {
		return "?"
	}
	short := strings.ToUpper(string([]rune(name)[0]))
	if digits := strings.FieldsFunc(name, func(r rune) bool { return r < '0' || r > '9' }); len(digits) > 0 {
		short += report.Cut(digits[0], 4)
	}
	return short
}

// variables lists every shared variable of a trace. One that comes into being on the way starts with no value.
func variables(t finding.Trace) []finding.Variable {
	all, seen := slices.Clone(t.Variables), map[string]bool{}
	for _, v := range all {
		seen[v.Name] = true
	}
	for _, s := range slices.Concat(t.Steps, t.Loop) {
		for _, v := range s.Changes {
			if !seen[v.Name] {
				all, seen[v.Name] = append(all, finding.Variable{Name: v.Name}), true
			}
		}
	}
	return all
}

// ChangesJSON gives the step's changes as pairs of name and value, for page.js.
func (s step) ChangesJSON() (string, error) {
	var pairs [][2]string
	for _, v := range s.Changes {
		pairs = append(pairs, [2]string{report.Clean(v.Name), report.Clean(v.Value)})
	}
	text, err := json.Marshal(pairs)
	return string(text), err
}

// Spin describes the repetition that ends with this step, or is "".
func (s step) Spin() string {
	switch {
	case s.Times <= 1:
		return ""
	case s.Span <= 1:
		return fmt.Sprintf("%d times", s.Times)
	default:
		return fmt.Sprintf("steps %d–%d, %d times", max(s.Number-s.Span+1, 1), s.Number, s.Times)
	}
}
