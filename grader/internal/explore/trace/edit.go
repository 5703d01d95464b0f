package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/finding"
)

// trace edits the lines down to what a reader needs. Those from loop on repeat for ever.
func (n *Narrator) trace(loop int) finding.Trace {
	e := newEditor(n.lines)
	e.tests = n.testLines()
	e.assigned = n.assignedFields()
	t := finding.Trace{Goroutines: slices.Clone(n.lanes), Variables: n.initial}
	way := e.steps(n.lines[:loop])
	way, round := rewind(way, e.steps(n.lines[loop:]))
	t.Steps, t.Loop = shorten(fold(joinScans(way))), shorten(fold(joinScans(round)))
	return t
}

func same(a, b finding.Step) bool {
	return a.Goroutine == b.Goroutine && a.At == b.At && a.Text == b.Text
}

// rewind starts a loop as early as it can, so that the way in doesn't end with a lap of it.
func rewind(way, loop []finding.Step) (_, _ []finding.Step) {
	for len(way) > 0 && len(loop) > 0 && same(way[len(way)-1], loop[len(loop)-1]) {
		first := way[len(way)-1]
		first.Changes = changesOf([]finding.Step{loop[len(loop)-1], first})
		way, loop = way[:len(way)-1], append([]finding.Step{first}, loop[:len(loop)-1]...)
	}
	return way, loop
}

// joinScans tells as one step a loop that finds the same value in element after element.
func joinScans(steps []finding.Step) (joined []finding.Step) {
	const least = 4
	for len(steps) > 0 {
		step, count := steps[0], 1
		array, index, value, ok := element(step)
		for next := step; ok && count < len(steps); count++ {
			next.Text = fmt.Sprintf("%s[%d] is %s", array, index+count, value)
			if !same(next, steps[count]) {
				break
			}
		}
		if count < least {
			count = 1
		} else {
			step.Text = fmt.Sprintf("%s[%d…%d] are %s", array, index, index+count-1, value)
			step.Changes = changesOf(steps[:count])
		}
		joined = append(joined, step)
		steps = steps[count:]
	}
	return joined
}

// element takes apart a step such as "l.waiting[3] is false".
func element(step finding.Step) (array string, index int, value string, ok bool) {
	name, value, found := strings.Cut(step.Text, "] is ")
	open := strings.LastIndexByte(name, '[')
	if !found || open < 0 || step.Kind != finding.Read {
		return "", 0, "", false
	}
	index, err := strconv.Atoi(name[open+1:])
	return name[:open], index, value, err == nil
}

// editor knows what the whole trace does with each variable and lane.
type editor struct {
	written map[string]bool
	users   map[string]map[int]bool
	noted   map[int]bool // the lanes that the scenario tells of
	carried []finding.Variable
	// tests and assigned are the lines that decide something, and the fields that methods assign to.
	tests    map[finding.Position]bool
	assigned map[string]bool
}

func newEditor(lines []line) *editor {
	e := &editor{written: map[string]bool{}, users: map[string]map[int]bool{}, noted: map[int]bool{}}
	for _, l := range lines {
		e.written[l.variable] = e.written[l.variable] || l.Kind != finding.Read && !l.use
		if e.users[l.variable] == nil {
			e.users[l.variable] = map[int]bool{}
		}
		e.users[l.variable][l.Goroutine] = true
		e.noted[l.Goroutine] = e.noted[l.Goroutine] || l.Kind == finding.Note && !l.hidden
	}
	return e
}

func (e *editor) steps(lines []line) (steps []finding.Step) {
	for i, l := range lines {
		e.carried = append(e.carried, l.Changes...)
		if !l.kept && e.dull(lines, i) {
			continue
		}
		l.Changes, e.carried = e.carried, nil
		// What a library writes is told once, as the student's call of it.
		if l.library != "" && l.Kind == finding.Write && !l.kept {
			l.Text = l.library
			if len(steps) > 0 && same(steps[len(steps)-1], l.Step) {
				l.Changes = changesOf([]finding.Step{steps[len(steps)-1], l.Step})
				steps = steps[:len(steps)-1]
			}
		}
		steps = append(steps, l.Step)
	}
	return steps
}

// dull reports whether a line tells the reader nothing.
func (e *editor) dull(lines []line, i int) bool {
	l := lines[i]
	switch {
	case l.hidden, l.plain && l.private && len(e.users[l.variable]) == 1:
		return true
	case l.Kind == finding.Call && e.noted[l.Goroutine]: // "enters" and "leaves" say as much
		return l.void || i > 0 && lines[i-1].Kind == finding.Note && lines[i-1].Goroutine == l.Goroutine && lines[i-1].move == l.move
	case l.Kind != finding.Read || !l.plain:
		return false
	case !e.written[l.variable] && !e.decides(l), l.pointer && l.library != "":
		return true
	case l.pointer && i+1 < len(lines) && lines[i+1].use && lines[i+1].At == l.At && lines[i+1].Goroutine == l.Goroutine:
		return true // the next line names what it led to
	}
	together := func(other line) bool { return other.move == l.move && other.Goroutine == l.Goroutine }
	for j := i - 1; j >= 0 && together(lines[j]); j-- {
		if lines[j].variable == l.variable {
			return true // its value is plain from that line
		}
	}
	for j := i + 1; j < len(lines) && together(lines[j]) && lines[j].At == l.At; j++ {
		if lines[j].variable == l.variable && lines[j].Kind == finding.Write {
			return true // as in x++
		}
	}
	return false
}

// decides reports whether a read tests a field that could have changed, though in this run it hasn't.
func (e *editor) decides(l line) bool {
	field := l.variable[strings.LastIndexByte(l.variable, '.')+1:]
	return e.tests[l.At] && e.assigned[field] && !l.pointer
}

// fold shows once each stretch that is repeated straight away.
func fold(steps []finding.Step) (folded []finding.Step) {
	const longest = 12
	for len(steps) > 0 {
		span, times := 1, 1
		for length := 1; length <= min(longest, len(steps)/2) && times == 1; length++ {
			count := 1
			for (count+1)*length <= len(steps) && slices.EqualFunc(steps[:length], steps[count*length:][:length], same) {
				count++
			}
			if count > 2 || count == 2 && length == 1 && (steps[0].Kind == finding.Read || steps[0].Kind == finding.Sync || steps[0].Kind == finding.Print) {
				span, times = length, count
			}
		}
		folded = append(folded, steps[:span]...)
		if last := &folded[len(folded)-1]; times > 1 {
			last.Times, last.Span = times, span
			last.Key = slices.ContainsFunc(steps[:span*times], func(s finding.Step) bool { return s.Key })
			last.Changes = append(slices.Clone(last.Changes), changesOf(steps[span:span*times])...)
		}
		steps = steps[span*times:]
	}
	return folded
}

// changesOf gives the last value of each variable that steps change.
func changesOf(steps []finding.Step) (net []finding.Variable) {
	for _, step := range steps {
		for _, v := range step.Changes {
			net = append(slices.DeleteFunc(net, func(old finding.Variable) bool { return old.Name == v.Name }), v)
		}
	}
	return net
}

// shorten leaves out the middle of a trace that no one would read.
func shorten(steps []finding.Step) []finding.Step {
	const head, tail = 200, 600
	if len(steps) <= 2*(head+tail) {
		return steps
	}
	middle := steps[head : len(steps)-tail]
	gap := omission(len(middle))
	gap.Changes = changesOf(middle)
	if slices.ContainsFunc(middle, func(s finding.Step) bool { return s.Kind == finding.Omitted }) {
		gap.Text = "many steps are left out"
	}
	return slices.Concat(steps[:head], []finding.Step{gap}, steps[len(steps)-tail:])
}

func omission(steps int) finding.Step {
	return finding.Step{Kind: finding.Omitted, Text: fmt.Sprintf("%d steps are left out", steps)}
}
