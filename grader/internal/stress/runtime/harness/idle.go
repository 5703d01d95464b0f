package harness

import (
	"slices"
	"time"
)

// An idle moment is one at which every goroutine is blocked, or is proved to spin
// for ever. Those who wait for one go first. If there are none, the clock moves.

// lastTicks is how often an idle clock still moves once all clients have
// finished. A ticker that the submission has left running would never let the run end.
const lastTicks = 16

// awaitIdle gives up the turn, and sleeps until the next idle moment.
func (g *goroutine) awaitIdle() { g.sleepIn(&g.run.awaitingIdle) }

// wantsIdle reports whether anything would happen at an idle moment.
func (r *run) wantsIdle() bool { return len(r.awaitingIdle) > 0 || r.nextClock() != nil }

// atIdle acts at an idle moment, and reports whether there was anything to do.
func (r *run) atIdle() bool {
	if len(r.awaitingIdle) > 0 {
		g := r.awaitingIdle.remove(r.awaitingIdle.youngest())
		if g.clock.bubble {
			r.work += orderAllCost
			publishAll(&g.due)
		}
		r.epoch++
		g.wake()
		return true
	}
	if !r.idleClock {
		return r.fireNext()
	}
	c := r.nextClock()
	if c != nil {
		r.tick(c)
	}
	return c != nil
}

// nextClock gives the idle clock that would move next, or nil. Bubbles come
// first, since all of a bubble's time passes in an instant of the time outside.
func (r *run) nextClock() *clock {
	if !r.idleClock || r.lateTicks >= lastTicks {
		return nil
	}
	for c := r.clocks; c != nil; c = c.older {
		if !c.stopped && c.nextTimer() != nil {
			return c
		}
	}
	return nil
}

// tick moves an idle clock to its next deadline, and fires all the timers that are then due.
func (r *run) tick(c *clock) {
	if !r.booting && !slices.ContainsFunc(r.clients, func(g *goroutine) bool { return !g.finished }) {
		r.lateTicks++
	}
	r.work += tickCost
	r.turnInUse = true // whoever is woken waits at its next step until all have fired
	r.epoch++
	now := c.pass(time.Duration(c.nextTimer().deadline - c.now()))
	for t := c.timers; t != nil && t.deadline <= now; t = c.timers {
		c.remove(t)
		due := t.deadline
		if t.period > 0 && now < endOfTime {
			sinceLastTick := time.Duration(now-due) % t.period
			t.deadline = later(now, t.period-sinceLastTick)
			c.add(t)
		}
		r.fire(t, due)
	}
	r.turnInUse = false
}
