package trace

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// The notes in this file state facts of the run that are easy to miss in its steps.

// sharedByValues names the package variables that change in a run with two values of the submission's.
func (n *Narrator) sharedByValues() []string {
	var names []string
	for _, global := range n.m.Program.Globals {
		changes := func(l line) bool {
			rest, ok := strings.CutPrefix(strings.TrimPrefix(l.variable, "*"), global.Name)
			return ok && (rest == "" || rest[0] == '.' || rest[0] == '[') && l.Kind != finding.Read && !l.hidden
		}
		if n.made > 1 && slices.ContainsFunc(n.lines, changes) {
			names = append(names, global.Name)
		}
	}
	switch len(names) {
	case 0:
		return nil
	case 1:
		return []string{names[0] + " is a package variable, so every value that New makes shares it."}
	}
	slices.Sort(names)
	return []string{and(names) + " are package variables, so every value that New makes shares them."}
}

// noticeWrap remembers a store that takes an integer from one end of its range to the other.
func (n *Narrator) noticeWrap(p place, t *code.Type, value []machine.Cell) {
	if t.Kind != code.KindInt || t.Bits > 32 {
		return
	}
	low, high := int64(0), int64(1)<<t.Bits-1
	if t.Signed {
		low, high = -(high+1)/2, high/2
	}
	from, to := n.values[p.name], n.show(t, value)
	// Going the other way is more often a mask being filled than a count going below zero.
	if from != fmt.Sprint(high) || to != fmt.Sprint(low) {
		return
	}
	n.noteOverflow(p.name+" goes from ", fmt.Sprintf("%s, the most that its type %s holds, to %s.", from, typeName(t), to))
}

// noticeTruncation remembers a shift or a conversion of the student's whose result is too wide for its type.
func (n *Narrator) noticeTruncation(id int, in *code.Instr, result int64) {
	value, ok := in.Source.(ssa.Value)
	if !ok || n.program || n.top(id).Func.Origin != code.Subject {
		return
	}
	where, kind, number := fmt.Sprintf("at %s, ", n.source.Position(in.Pos)), code.TypeName(value.Type()), int64(n.cell(id, in.A).N)
	if in.Op == code.OpShl {
		n.noteOverflow(where, fmt.Sprintf("%d << %d does not fit the type %s, and gives 0.", number, n.cell(id, in.B).N, kind))
	} else {
		n.noteOverflow(where, fmt.Sprintf("%d does not fit the type %s, and becomes %d.", number, kind, result))
	}
}

// noteOverflow keeps the first note on each of a few subjects.
func (n *Narrator) noteOverflow(subject, rest string) {
	const most = 3
	if len(n.wraps) < most && !slices.ContainsFunc(n.wraps, func(note string) bool { return strings.HasPrefix(note, subject) }) {
		n.wraps = append(slices.Clone(n.wraps), subject+rest)
	}
}

// spareSignal tells of a call that wakes a semaphore's only waiter, and then signals it again.
func (n *Narrator) spareSignal() []string {
	woke := map[int]string{} // by lane: the semaphore whose waiter its present call has woken
	for _, l := range n.lines {
		switch signal := l.variable + ".Signal()"; {
		case l.Kind == finding.Call:
			delete(woke, l.Goroutine)
		case !l.use || n.program:
		case strings.HasPrefix(l.Text, signal+" wakes "):
			woke[l.Goroutine] = l.variable
		case l.Text == signal && woke[l.Goroutine] == l.variable:
			return []string{fmt.Sprintf("%s signals %s again (%s) in the call that woke its only waiter. The semaphore keeps that unit for a later Wait.",
				n.lanes[l.Goroutine], l.variable, l.At)}
		}
	}
	return nil
}

// served names the goroutines that finish calls in the loop that begins at a line.
func (n *Narrator) served(loop int) (names []string) {
	for lane, name := range n.lanes {
		if slices.ContainsFunc(n.lines[loop:], func(l line) bool { return l.Goroutine == lane && l.Kind == finding.Call }) {
			names = append(names, name)
		}
	}
	return names
}

// wokenInVain tells of a starving goroutine that is not forgotten, but always comes too late.
func (n *Narrator) wokenInVain(victim, loop int) []string {
	for _, l := range n.lines[loop:] {
		if l.Goroutine == n.goroutines[victim].lane && l.Kind == finding.Block && l.At.File != "" {
			return []string{fmt.Sprintf("%s is woken each time round, but by the time it runs it has to wait again (%s).", n.name(victim), l.At)}
		}
	}
	return nil
}

// trustsLuck reports whether the student's own files sleep or draw random numbers.
func (n *Narrator) trustsLuck() bool {
	subject := n.source.Subject
	for _, file := range subject.Written() {
		for node := range ast.Preorder(file) {
			id, _ := node.(*ast.Ident)
			if fn, ok := subject.Info.Uses[id].(*types.Func); ok && fn.Pkg() != nil && (fn.Pkg().Name() == "rand" || fn.Pkg().Name() == "time") {
				return true
			}
		}
	}
	return false
}
