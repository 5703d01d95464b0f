package harness

import (
	"runtime"
	"runtime/debug"
)

// withTurn returns the caller of a function of package check that gives up the
// turn. If the caller doesn't have it, the scenario is at fault, and the run ends.
func withTurn() *goroutine {
	g := self()
	if !g.hasTurn {
		g.abandon(func() { g.run.misuse("turn", string(debug.Stack())) })
	}
	return g
}

func (r *run) misuse(rule, stack string) {
	send("misuse", rule, stack)
	r.fatal = true
}

// spoiled says that a blocked scenario is about, which blockedScenario would find again in a later run.
var spoiled bool

// awaitTurn gets the monitor the turn. It reports false, and ends the run, if a
// scenario has blocked while it holds the turn, which nobody could then have again.
func (r *run) awaitTurn() bool {
	const triesPerCheck = 1 << 10 // a check stops the world
	for try := 1; !r.turn.tryLock(); try++ {
		runtime.Gosched()
		if try%triesPerCheck != 0 {
			continue
		}
		r.serialise()
		if !nobodyRunnable() {
			continue
		}
		if stack := blockedScenario(); stack != "" {
			r.misuse("block", stack)
			r.end()
			spoiled = true
			return false
		}
	}
	return true
}
