package harness

import "time"

// Timer stands in for a timer of Go's, whose waiter would pass for blocked. The
// monitor fires timers in the order of their deadlines: now and then while
// goroutines move, and at once when none can.
type Timer struct {
	// C gets the time. It has room for one. If it is nil, Func is called in a new goroutine.
	C    chan time.Time
	Func func()

	deadline int64
	period   time.Duration // 0 for a timer that fires once
	next     *Timer        // a list, since the race detector would see a slice grow

	epoch, epochWork, left int // of the goroutine that set it, for the one that it starts
}

// Set has the timer fire after d, and then after each period. It reports whether it had yet to fire.
func (t *Timer) Set(d, period time.Duration) bool {
	g := self()
	if !g.hasTurn {
		g.takeTurn()
		defer g.giveTurn()
	}
	r := g.run
	pending := t.Stop()
	if r.timers == nil {
		r.delayTimers()
	}
	t.deadline, t.period = later(PassTime(0), d), period
	// As in Fork, an endless chain of timers, each setting the next, is one spinner.
	t.epoch, t.epochWork, t.left = g.epoch, g.epochWork, g.left-firstQuota
	publish(&t.epoch)
	r.addTimer(t)
	return pending
}

// Stop reports whether the timer had yet to fire. As in Go, one whose time nobody has received has not.
func (t *Timer) Stop() bool {
	g := self()
	if !g.hasTurn {
		g.takeTurn()
		defer g.giveTurn()
	}
	pending := g.run.removeTimer(t)
	select {
	case <-t.C:
		return true
	default:
		return pending
	}
}

func (r *run) addTimer(t *Timer) {
	link := &r.timers
	for *link != nil && (*link).deadline <= t.deadline {
		link = &(*link).next
	}
	t.next = *link
	*link = t
}

func (r *run) removeTimer(t *Timer) bool {
	for link := &r.timers; *link != nil; link = &(*link).next {
		if *link == t {
			*link = t.next
			return true
		}
	}
	return false
}

// nextTimer gives the earliest timer that would have an effect, or nil. A ticker whose last tick is unread has none.
func (r *run) nextTimer() *Timer {
	t := r.timers
	for t != nil && len(t.C) > 0 {
		t = t.next
	}
	return t
}

// delayTimers lets from a few statements to a few calls go by before the next timer fires.
func (r *run) delayTimers() { r.timerDue = r.work + r.seed.scale(4, 7) }

// fireTimer fires the next timer, if there is one.
func (r *run) fireTimer() {
	t := r.nextTimer()
	if t == nil {
		return
	}
	r.removeTimer(t)
	r.work += switchCost
	r.delayTimers()
	now := PassTime(max(time.Duration(t.deadline-PassTime(0)), r.seed.moment()))
	if t.period > 0 {
		t.deadline = later(now, t.period)
		r.addTimer(t)
	}
	observe(&t.epoch) // setting a timer happens before its firing
	if t.C != nil {
		t.C <- timeAt(now)
		return
	}
	g := r.newGoroutine(helperLane)
	g.epoch, g.epochWork, g.left = t.epoch, t.epochWork, t.left
	go func() {
		g.become()
		t.Func()
	}()
}
