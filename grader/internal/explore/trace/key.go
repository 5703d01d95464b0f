package trace

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/finding"
)

// markKey marks the lines that folding must not hide. An index of -1 is no line.
func (n *Narrator) markKey(indexes ...int) {
	for _, i := range indexes {
		if i >= 0 {
			n.lines[i].Key = true
		}
	}
}

// reads and writes treat a semaphore's units as a variable, and an atomic exchange as both.
func (l line) reads() bool { return l.Kind == finding.Read || l.exchanges() || l.op == code.OpAcquire }
func (l line) writes() bool {
	return l.Kind == finding.Write || l.exchanges() || l.op == code.OpRelease
}

func (l line) exchanges() bool { return l.Kind == finding.Sync && l.variable != "" && !l.use }

// markCauses marks the earlier steps that are likeliest to have done the damage.
func (n *Narrator) markCauses() {
	n.markSources()
	n.markLostWrite()
	if i := slices.IndexFunc(n.lines, line.lost); i > 0 {
		n.markKey(i)
	}
}

// markSources marks the writes from before the end of the run whose values are read at its end.
func (n *Narrator) markSources() {
	const (
		ending = 28 // lines; about what a folded trace shows of its end
		most   = 3  // each costs a folded trace about five rows
	)
	start, marked := max(n.loop-ending, 0), 0
	for i := n.loop - 1; i >= start && marked < most; i-- {
		read := n.lines[i]
		if !read.reads() || read.hidden {
			continue
		}
		source := n.lastBefore(i, func(l line) bool { return l.writes() && l.variable == read.variable })
		if source >= 0 && source < start && !n.lines[source].Key && n.lines[source].Goroutine != read.Goroutine {
			n.markKey(source)
			marked++
		}
	}
}

// markLostWrite marks the first value that another goroutine overwrites before anyone has read it, and that overwriting.
func (n *Narrator) markLostWrite() {
	unread := map[string]int{} // by variable, the line of its last write
	for i, l := range n.lines {
		switch previous, pending := unread[l.variable]; {
		case !l.writesShared():
			delete(unread, l.variable)
		case pending && n.lines[previous].Goroutine != l.Goroutine && n.lines[previous].Text != l.Text:
			n.markKey(previous, i)
			return
		default:
			unread[l.variable] = i
		}
	}
}
