package trace

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

const startsWaiting = "is waiting from here on"

// noteWaiting writes where a call begins to wait. The line is hidden unless markWaiting shows it.
func (n *Narrator) noteWaiting(id int) {
	if g := &n.goroutines[id]; g.waits {
		g.waits = false
		n.write(id, finding.Note, startsWaiting).hidden = true
	}
}

// markWaiting shows where a goroutine's present wait began. If it began with no blocking, it gives a note that says why there.
func (n *Narrator) markWaiting(id int) (notes []string) {
	lane := n.goroutines[id].lane
	mark := n.lastBefore(len(n.lines), func(l line) bool { return l.Goroutine == lane && l.Text == startsWaiting })
	if mark < 0 {
		return nil
	}
	n.lines[mark].kept = true
	n.markKey(mark)
	if i := n.lastBefore(mark, func(l line) bool { return l.Goroutine == lane }); i >= 0 && n.lines[i].Kind != finding.Block && n.lines[i].variable != "" {
		return []string{fmt.Sprintf("%s counts as waiting once it repeats an atomic operation on %s from the same place (%s).", n.name(id), n.lines[i].variable, n.lines[i].At)}
	}
	return nil
}

// markNamedWaiters applies markWaiting to those that a scenario's message names, if it speaks of waiting.
func (n *Narrator) markNamedWaiters(message string, statuses []machine.Status) (notes []string) {
	for id, status := range statuses {
		if status.Waiting && strings.Contains(message, "waiting") && nameIndex(message, n.name(id)) >= 0 && !n.returnedLast(id) {
			notes = append(notes, n.markWaiting(id)...)
		}
	}
	return notes
}

// returnedLast reports whether a goroutine is the last to have moved, and has left its call.
func (n *Narrator) returnedLast(id int) bool { return id == n.mover && n.goroutines[id].call == "" }

// nameIndex is where a message names a goroutine, or -1. "reader 12" doesn't name reader 1.
func nameIndex(message, name string) int {
	for from := 0; name != ""; {
		i := strings.Index(message[from:], name)
		if i < 0 {
			break
		}
		from += i + len(name)
		if from == len(message) || message[from] < '0' || message[from] > '9' {
			return from - len(name)
		}
	}
	return -1
}

// blamedWait picks the wait that a scenario's message is about: that of the first waiter it names, or else the latest to begin.
func (n *Narrator) blamedWait(message string, waits []finding.Wait) finding.Wait {
	rank := func(w finding.Wait) []int {
		if i := nameIndex(message, n.lanes[w.Goroutine]); i >= 0 {
			return []int{0, i}
		}
		if n.blocked[w.Goroutine].op == code.OpGroupWait { // it only waits for the others
			return []int{2, 0}
		}
		return []int{1, -n.lastBefore(len(n.lines), func(l line) bool { return l.Goroutine == w.Goroutine })}
	}
	return slices.MinFunc(waits, func(a, b finding.Wait) int { return slices.Compare(rank(a), rank(b)) })
}
