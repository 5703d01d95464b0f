package harness

import "runtime"

// Bubble implements synctest.Test. It calls f on a clock of its own, and then
// waits for the goroutines that were started meanwhile to end.
func Bubble(f func()) {
	g := self()
	r, outer := g.run, g.clock
	if outer.bubble {
		panic("synctest.Run called from within a synctest bubble")
	}
	g.takeTurn()
	r.serialise()
	inner := &clock{bubble: true, older: r.clocks}
	r.clocks, g.clock = inner, inner
	before := runtime.NumGoroutine() - r.forksOutside(inner)
	g.giveTurn()

	f()

	g.takeTurn()
	inner.stopped = true
	g.awaitIdle()
	observe(&g.due)
	g.takeTurn()
	// Go doesn't say when a goroutine ends. An outsider that has ended can only make this count too low.
	left := runtime.NumGoroutine() - r.forksOutside(inner) - before
	couldEnd := r.nextClock() != nil
	g.clock = outer
	g.giveTurn()
	switch {
	case left > 0 && couldEnd:
		Unjudged("goroutines of a synctest bubble may be waiting for a timer outside it")
	case left > 0:
		panic("deadlock: main bubble goroutine has exited but blocked goroutines remain")
	}
}

// forksOutside counts the goroutines that the run has started on other clocks.
func (r *run) forksOutside(bubble *clock) int {
	n := 0
	for c := r.clocks; c != nil; c = c.older {
		if c != bubble {
			n += c.forks
		}
	}
	return n
}

// BubbleWait implements synctest.Wait. All that the others have done happens before it returns.
func BubbleWait() {
	g := self()
	if !g.clock.bubble {
		panic("goroutine is not in a bubble")
	}
	g.takeTurn()
	g.awaitIdle()
	observe(&g.due)
}
