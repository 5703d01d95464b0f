package trace

import (
	"fmt"
	"go/ast"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/finding"
)

// lockOrder recognises a ring of goroutines, each of which holds one lock and waits for the next one's.
func (n *Narrator) lockOrder(f *finding.Finding) *finding.Mistake {
	for _, start := range f.Trace.Waits {
		ring := n.ringFrom(start.Goroutine)
		if len(ring) < 2 {
			continue
		}
		var clauses []string
		for i, lane := range ring {
			held := n.blocked[ring[(i+len(ring)-1)%len(ring)]].object
			clauses = append(clauses, fmt.Sprintf("%s takes %s and then %s", n.lanes[lane], held, n.blocked[lane].object))
		}
		if len(ring) == 2 {
			return newMistake(finding.LockOrder, start.At, "Two locks are taken in opposite orders: %s, while %s.", clauses[0], clauses[1])
		}
		return newMistake(finding.LockOrder, start.At, "The orders in which %d locks are taken form a ring: %s, and so on round, until %s.",
			len(ring), clauses[0], clauses[len(ring)-1])
	}
	return nil
}

// ringFrom follows waits from lock to holder, and gives the lanes on the way if it comes back to the first.
// Only locks taken in the holder's present call count: an older one was not taken as the first of two.
func (n *Narrator) ringFrom(first int) (ring []int) {
	for lane := first; !slices.Contains(ring, lane); {
		ring = append(ring, lane)
		lock := n.blocked[lane].object
		holder, known := n.holder(lock)
		wait, waits := n.blocked[holder]
		if !known || !waits || n.acquired[lock].call != wait.call {
			return nil
		}
		if holder == first {
			return ring
		}
		lane = holder
	}
	return nil
}

// lockNotReleased recognises a wait for a lock that is meant to be held within one function, which has returned.
func (n *Narrator) lockNotReleased(f *finding.Finding) *finding.Mistake {
	for _, wait := range f.Trace.Waits {
		lock := n.blocked[wait.Goroutine].object
		holder, known := n.holder(lock)
		a := n.acquired[lock]
		if !known || a.returned.File == "" {
			continue
		}
		// With no release in that function, the lock may be meant to outlast it, so more evidence is needed.
		_, stuck := n.blocked[holder]
		taken := n.lastBefore(len(n.lines), func(l line) bool { return l.Goroutine == holder && l.At == a.at && l.Kind == finding.Sync })
		// A scenario that notes "enters" or the like may be keeping the holder from the call that would release it.
		inside := n.firstBetween(taken, len(n.lines), func(l line) bool { return l.Goroutine == holder && l.Kind == finding.Note && !l.hidden }) >= 0
		final := f.Kind == finding.Deadlock || f.Kind == finding.Leak || !inside
		if a.paired || a.mutex && final && (!stuck || holder == wait.Goroutine) && n.pairedAnywhere(lock) {
			n.markKey(taken)
			return newMistake(finding.LockNotReleased, a.returned, "%s returns here still holding %s, which it took at %s. Nothing has released it since, and %s waits for it.",
				a.function, lock, a.at, n.lanes[wait.Goroutine])
		}
	}
	return nil
}

func (n *Narrator) pairedAnywhere(lock string) bool {
	for node := range n.nodes() {
		if function, ok := node.(*ast.FuncDecl); ok && n.pairs(function, lock) {
			return true
		}
	}
	return false
}

// mayWait reports whether a line is an operation through which a goroutine could learn that its turn has come.
func (l line) mayWait() bool {
	tellsNothing := []code.Op{code.OpLock, code.OpUnlock, code.OpRelease, code.OpSignal, code.OpBroadcast}
	return (l.Kind == finding.Block || l.Kind == finding.Sync) && !slices.Contains(tellsNothing, l.op)
}

// checkThenAct recognises a call that tests a variable under a lock and releases the lock,
// and then, after another goroutine has changed the variable, acts without testing it again.
func (n *Narrator) checkThenAct(f *finding.Finding) *finding.Mistake {
	if !wentTooFar(f) {
		return nil
	}
	tests := n.testLines()
	for i, check := range slices.Backward(n.lines) {
		if check.Kind != finding.Read || check.private || len(check.held) == 0 || !tests[check.At] {
			continue
		}
		// The test is relied on until the call makes it again, or waits for something other than the lock.
		end := n.firstBetween(i, len(n.lines), func(l line) bool {
			again := l.Kind == finding.Read && l.variable == check.variable && tests[l.At]
			waits := l.mayWait() && !slices.Contains(check.held, l.object)
			return l.Goroutine == check.Goroutine && (l.call != check.call || again || waits)
		})
		if end < 0 {
			end = len(n.lines)
		}
		release := n.firstBetween(i, end, func(l line) bool {
			return l.sameCall(check) && (l.op == code.OpUnlock || l.op == code.OpRelease) && slices.Contains(check.held, l.object)
		})
		if release < 0 || n.firstBetween(i, release, func(l line) bool { return l.sameCall(check) && l.writesShared() }) >= 0 {
			continue // it acted in time
		}
		lock := n.lines[release].object
		change := n.firstBetween(release, end, func(l line) bool {
			return l.Goroutine != check.Goroutine && l.writesShared() && l.variable == check.variable && slices.Contains(l.held, lock)
		})
		if change < 0 {
			continue
		}
		act := n.firstBetween(change, end, func(l line) bool { return l.sameCall(check) && (l.writesShared() || l.Kind == finding.Crash) })
		if act < 0 {
			continue
		}
		n.markKey(i, release, change, act)
		return newMistake(finding.CheckThenAct, n.lines[release].At, "%s tests %s (%s), releases %s here, and acts on the answer later (%s). In between, %s changes %s.",
			n.lanes[check.Goroutine], check.variable, check.At, lock, n.lines[act].At, n.lanes[n.lines[change].Goroutine], check.variable)
	}
	return nil
}
