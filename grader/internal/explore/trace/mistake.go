package trace

import (
	"fmt"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/finding"
)

// mistake recognises the classic mistake behind a finding, or gives nil. Each recogniser needs its
// pattern to have happened in this run, and marks the lines that show it. The surer ones come first.
func (n *Narrator) mistake(f *finding.Finding) *finding.Mistake {
	recognisers := []func(*finding.Finding) *finding.Mistake{n.copiedLock}
	// The others rely on what did not happen between two lines, which a gap leaves open.
	if !slices.ContainsFunc(n.lines, func(l line) bool { return l.Kind == finding.Omitted }) {
		recognisers = append(recognisers, n.lockOrder, n.lockNotReleased, n.lostSignal, n.ifAroundWait, n.checkThenAct, n.plainVariable)
	}
	for _, recognise := range recognisers {
		if m := recognise(f); m != nil {
			return m
		}
	}
	return nil
}

func newMistake(kind finding.MistakeKind, at finding.Position, format string, args ...any) *finding.Mistake {
	return &finding.Mistake{Kind: kind, At: at, Text: fmt.Sprintf(format, args...)}
}

// wentTooFar reports whether a finding is of a goroutine that went on when it should not have.
func wentTooFar(f *finding.Finding) bool {
	return (f.Kind == finding.Assertion || f.Kind == finding.Fail) && len(f.Trace.Waits) == 0 || f.Kind == finding.Panic
}

// lastBefore gives the index of the last line before end that passes a test, or -1.
func (n *Narrator) lastBefore(end int, test func(line) bool) int {
	for i, l := range slices.Backward(n.lines[:end]) {
		if test(l) {
			return i
		}
	}
	return -1
}

// firstBetween gives the index of the first line after start and before end that passes a test, or -1.
func (n *Narrator) firstBetween(start, end int, test func(line) bool) int {
	for i := start + 1; i < end; i++ {
		if test(n.lines[i]) {
			return i
		}
	}
	return -1
}

// sameCall reports whether two lines belong to one call by one goroutine.
func (l line) sameCall(other line) bool {
	return l.Goroutine == other.Goroutine && l.call == other.call
}

// writesShared reports whether a line is a store to a variable that others can reach.
func (l line) writesShared() bool { return l.Kind == finding.Write && !l.private && !l.hidden }

// plainVariable recognises a race on a variable through which goroutines synchronize, in a run that uses no lock.
func (n *Narrator) plainVariable(f *finding.Finding) *finding.Mistake {
	if f.Kind != finding.Race || n.raced == protected || f.At.File == "" {
		return nil
	}
	if slices.ContainsFunc(n.lines, func(l line) bool { return l.op == code.OpLock || l.op == code.OpAcquire }) {
		return nil
	}
	atomic := n.lastBefore(len(n.lines), func(l line) bool { return l.variable == n.raced && l.instr != 0 && !l.plain && !l.use })
	switch {
	case atomic >= 0:
		return newMistake(finding.PlainVariable, f.At, "This is a plain access to %s, which %s uses atomically. An atomic operation orders nothing against a plain one.",
			n.raced, n.lines[atomic].At)
	case n.polled(n.raced):
		return newMistake(finding.PlainVariable, f.At, "Goroutines wait for each other through %s, which is a plain variable. "+
			"Go doesn't promise that one sees another's plain write in order, or at all.", n.raced)
	}
	return nil
}
