package harness

import "time"

// Timer stands in for a timer of Go's, whose waiter would pass for blocked. The
// monitor fires timers in the order of their deadlines: at once when no
// goroutine can move, and on a free clock also now and then while they do.
type Timer struct {
	// C gets the time. It has room for one. If it is nil, Func is called in a new goroutine.
	C    chan time.Time
	Func func()

	sleeper  *goroutine // is woken instead, if there is one
	clock    *clock
	deadline int64
	period   time.Duration // 0 for a timer that fires once
	next     *Timer        // a list, since the race detector would see a slice grow

	epoch, epochWork, left int // of the goroutine that set it, for the one that it starts
}

// Set has the timer fire after d, and then after each period. It reports whether it had yet to fire.
func (t *Timer) Set(d, period time.Duration) bool {
	g := self()
	defer g.returnTurn(g.borrowTurn())
	r := g.run
	pending := t.Stop()
	if r.clock.timers == nil {
		r.delayTimers()
	}
	t.deadline, t.period = later(g.clock.now(), d), period
	// As in Fork, an endless chain of timers, each setting the next, is one spinner.
	t.epoch, t.epochWork, t.left = g.epoch, g.epochWork, g.left-firstQuota
	publish(&t.epoch)
	g.clock.add(t)
	if r.idleClock && d <= 0 {
		t.clock.remove(t)
		r.fire(t, t.deadline)
	}
	return pending
}

// Stop reports whether the timer had yet to fire. As in Go, one whose time nobody has received has not.
func (t *Timer) Stop() bool {
	g := self()
	defer g.returnTurn(g.borrowTurn())
	pending := t.clock != nil && t.clock.remove(t)
	select {
	case <-t.C:
		return true
	default:
		return pending
	}
}

func (c *clock) add(t *Timer) {
	link := &c.timers
	for *link != nil && (*link).deadline <= t.deadline {
		link = &(*link).next
	}
	t.clock, t.next = c, *link
	*link = t
}

func (c *clock) remove(t *Timer) bool {
	for link := &c.timers; *link != nil; link = &(*link).next {
		if *link == t {
			*link = t.next
			return true
		}
	}
	return false
}

// nextTimer gives the earliest timer that would have an effect, or nil. A ticker whose last tick is unread has none.
func (c *clock) nextTimer() *Timer {
	t := c.timers
	for t != nil && len(t.C) > 0 {
		t = t.next
	}
	return t
}

// delayTimers lets from a few statements to a few calls go by before the next timer of a free clock fires.
func (r *run) delayTimers() { r.timerDue = r.work + r.seed.scale(4, 7) }

// fireNext fires the next timer of a free clock, and reports whether there was one.
func (r *run) fireNext() bool {
	c := &r.clock
	t := c.nextTimer()
	if t == nil {
		return false
	}
	c.remove(t)
	r.delayTimers()
	now := c.pass(max(time.Duration(t.deadline-c.now()), r.seed.moment()))
	if t.period > 0 {
		t.deadline = later(now, t.period)
		c.add(t)
	}
	r.fire(t, now)
	return true
}

// fire gives a timer its effect. It needs the turn.
func (r *run) fire(t *Timer, now int64) {
	r.work += switchCost
	if t.sleeper != nil {
		t.sleeper.wake()
		return
	}
	if t.C != nil {
		observe(&t.epoch) // setting a timer happens before its firing
		select {
		case t.C <- timeAt(now):
		default: // a ticker drops the ticks that its reader is too slow for
		}
		return
	}
	g := r.newGoroutine(helperLane, t.clock)
	g.epoch, g.epochWork, g.left = t.epoch, t.epochWork, t.left
	g.clock.forks++
	go func() {
		g.become()
		observe(&t.epoch)
		t.Func()
	}()
}
