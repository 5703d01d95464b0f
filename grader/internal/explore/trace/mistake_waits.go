package trace

import (
	"go/types"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/finding"
)

// ifAroundWait recognises a goroutine that goes on from Cond.Wait without another test, though what it had tested can no longer be trusted.
func (n *Narrator) ifAroundWait(f *finding.Finding) *finding.Mistake {
	if !wentTooFar(f) {
		return nil
	}
	for i, resumed := range slices.Backward(n.lines) {
		if resumed.op != code.OpUnlockAndSleep || resumed.Kind != finding.Sync {
			continue
		}
		condition := n.soleGuard(resumed.At)
		if condition == nil {
			continue
		}
		who := n.lanes[resumed.Goroutine]
		wake := n.lastBefore(i, func(l line) bool { return slices.Contains(l.woke, who) })
		slept := n.lastBefore(i, func(l line) bool { return l.sameCall(resumed) && l.op == code.OpUnlockAndSleep })
		if wake < 0 || slept < 0 {
			continue
		}
		// The condition may call a helper, so whatever was read since the last operation or store belongs to it.
		start := n.lastBefore(slept, func(l line) bool { return l.sameCall(resumed) && l.Kind != finding.Read && l.Kind != finding.Print })
		tested := func(variable string) bool {
			return mentions(condition, variable) || n.firstBetween(start, slept, func(l line) bool {
				return l.sameCall(resumed) && l.Kind == finding.Read && l.variable == variable
			}) >= 0
		}
		if n.firstBetween(i, len(n.lines), func(l line) bool { return l.sameCall(resumed) && n.covers(condition, l.At) && l.Kind == finding.Read }) >= 0 {
			continue // a caller's loop tests it again
		}
		const goesOn = "This Wait is under an if, so %s goes on without testing %s again. "
		waker := n.lines[wake]
		change := n.firstBetween(wake, i, func(l line) bool { return l.writesShared() && !l.sameCall(waker) && tested(l.variable) })
		// The waker itself may come back first, as it does in a loop.
		back := n.firstBetween(wake, i, func(l line) bool { return l.sameCall(waker) && l.op == code.OpLock })
		if change < 0 && back >= 0 {
			change = n.firstBetween(back, i, func(l line) bool { return l.writesShared() && tested(l.variable) })
		}
		if change >= 0 {
			n.markKey(wake, change, i)
			return newMistake(finding.IfAroundWait, resumed.At, goesOn+"After it is woken, and before it has the lock back, %s changes %s.",
				who, types.ExprString(condition), n.lanes[n.lines[change].Goroutine], n.lines[change].variable)
		}
		if n.firstBetween(slept, i, func(l line) bool { return l.writesShared() && tested(l.variable) }) < 0 && waker.op == code.OpBroadcast {
			n.markKey(wake, i)
			return newMistake(finding.IfAroundWait, resumed.At, goesOn+"A Broadcast woke it, though nothing in that test had changed.", who, types.ExprString(condition))
		}
	}
	return nil
}

// lostSignal recognises a goroutine that is left asleep because its wake-up came
// after it had decided to sleep, and before it did.
func (n *Narrator) lostSignal(f *finding.Finding) *finding.Mistake {
	tests := n.testLines()
	for lane, who := range n.lanes {
		slept := n.lastBefore(len(n.lines), func(l line) bool { return l.Goroutine == lane && !l.hidden })
		if slept < 0 || n.lines[slept].Kind != finding.Block || !n.leftAsleep(f, slept) {
			continue
		}
		sleep := n.lines[slept]
		decided := n.lastBefore(slept, func(l line) bool { return l.sameCall(sleep) && l.reads() && tests[l.At] })
		if decided < 0 { // whatever it read may have been a test
			decided = n.lastBefore(slept, func(l line) bool { return l.sameCall(sleep) && l.reads() && !l.pointer })
		}
		for i := slept - 1; i > decided; i-- {
			signal := n.lines[i]
			unheard := sleep.op == code.OpUnlockAndSleep && signal.object == sleep.object && strings.HasSuffix(signal.Text, wakesNobody)
			unparked := strings.HasSuffix(sleep.Text, "Park() blocks") && strings.HasSuffix(signal.Text, "Unpark("+who+")") && n.lines[i+1].lost()
			if signal.Goroutine == lane || !unheard && !unparked {
				continue
			}
			n.markKey(i, slept)
			when := "before " + who + " has begun to wait"
			if decided >= 0 {
				when = "after " + who + " has decided to wait, but before it has begun to"
			}
			return newMistake(finding.LostSignal, sleep.At, "The wake-up from %s (%s) comes %s. It finds no waiter and is not remembered, so this wait misses it.",
				n.lanes[signal.Goroutine], signal.At, when)
		}
	}
	return nil
}

// leftAsleep reports whether nobody ends the wait that begins at a line, and the finding is about that goroutine.
func (n *Narrator) leftAsleep(f *finding.Finding, slept int) bool {
	lane := n.lines[slept].Goroutine
	_, stuck := n.blocked[lane]
	named := f.Kind == finding.Assertion && nameIndex(f.Message, n.lanes[lane]) >= 0
	return (stuck || named) && n.firstBetween(slept, len(n.lines), func(l line) bool { return slices.Contains(l.woke, n.lanes[lane]) }) < 0
}

// lost reports whether a line is a primitive's remark that the wake-up before it was lost.
func (l line) lost() bool { return l.Kind == finding.Note && strings.HasPrefix(l.Text, "(lost") }
