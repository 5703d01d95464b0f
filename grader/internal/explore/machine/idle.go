package machine

import (
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// The idle clock is that of testing/synctest: it moves only when every goroutine is blocked.
//
// A goroutine whose alarm is not yet due is Sleeping, and its move is a tick, which does nothing but
// make the next alarms due. When nobody is Ready, one sleeper is, so the tick is the only way on.
// A scheduler may also tick while others can move, if it knows that they would only spin for ever.

// phase is the part of the idle clock's state that is no number.
type phase struct {
	// stopped says that time no longer passes, and bubble that it passes only for the goroutines in the bubble.
	stopped, bubble bool
	// ending says that a test which isn't graded has ended, and no time has passed since.
	ending bool
}

// Hurry makes the machine an over-approximation, in which the idle clock may move at any time.
// A goroutine that waits for all the others to block still does so.
func (m *Machine) Hurry() { m.clock.impatient = true }

func (g *goroutine) due() bool { return g.alarm.left == 0 && g.alarm.kind != idleAlarm }

// Ticks reports whether a goroutine's move would only move the idle clock.
func (m *Machine) Ticks(id int) bool {
	g := m.goroutines.all[id]
	return m.Program.IdleClock && g.alarm.kind != noAlarm && !g.due()
}

func (m *Machine) idleActivity(g *goroutine) Activity {
	switch {
	case g.due():
		return Ready
	case g.alarm.kind != idleAlarm && (m.clock.stopped || m.clock.bubble && !g.bubbled):
		return Blocked
	}
	return Sleeping
}

func (m *Machine) firstIdleWaiter() int {
	return slices.IndexFunc(m.goroutines.all, func(g *goroutine) bool { return g.alarm.kind == idleAlarm })
}

// offerTick makes one sleeper Ready, if the clock may move.
func (m *Machine) offerTick(statuses []Status) {
	sleeper := slices.IndexFunc(statuses, func(s Status) bool { return s.Activity == Sleeping })
	if sleeper < 0 {
		return
	}
	busy := slices.ContainsFunc(statuses, func(s Status) bool { return s.Activity == Ready })
	if !busy || m.clock.impatient && m.firstIdleWaiter() < 0 {
		statuses[sleeper].Activity = Ready
	}
}

// tick lets go the first goroutine that waits for the others to block, or else takes the clock to the next deadline.
func (m *Machine) tick(mover *goroutine) {
	m.force(mover, Operation)
	m.trackTick()
	m.Effects.Ticked = true
	m.Effects.Queued = true
	if id := m.firstIdleWaiter(); id >= 0 {
		m.own(id).alarm.kind = sleepAlarm
		m.Effects.Waited = true
		return
	}
	soonest := int64(math.MaxInt64)
	for _, g := range m.goroutines.all {
		if g.alarm.kind != noAlarm && m.alarmActivity(g) == Sleeping {
			soonest = min(soonest, g.alarm.left)
		}
	}
	m.pass(soonest)
	m.clock.ending = false
	if m.Observe != nil {
		m.Observe(Event{Kind: Ticked, Goroutine: mover.id, Result: uint64(soonest)})
	}
}

// awaitsDueTimer reports whether an instruction receives from a timer that is due, but has yet to
// fire. Go fires such a timer as its channel is looked at, so the instruction must come after that.
func (m *Machine) awaitsDueTimer(g *goroutine, in *code.Instr) bool {
	if !m.Program.IdleClock || !m.Program.Timers || g.atomic {
		return false
	}
	for _, timer := range m.goroutines.all {
		if timer.alarm.kind != timerAlarm || !timer.due() || timer.alarm.channel.R == 0 || !m.pending(timer) {
			continue
		}
		if in.Op == code.OpReceive && m.raw(g, in.A).R == timer.alarm.channel.R {
			return true
		}
		for arm := range in.Sends {
			if m.raw(g, in.Args[2*arm].Register).R == timer.alarm.channel.R {
				return true
			}
		}
	}
	return false
}

// waitIdle is vm.Idle.
func (m *Machine) waitIdle(g *goroutine, _ *code.Instr) control {
	switch {
	case m.Program.Demo:
		fault.Refuse("testing/synctest outside a test")
	case !m.Program.IdleClock:
		fault.Blame("check.Advance needs the idle clock: add time to the rubric's allow")
	case g.alarm.kind == noAlarm:
		g.alarm.kind = idleAlarm
		return pause
	}
	m.ring(g)
	return proceed
}

func (m *Machine) endTest(g *goroutine, in *code.Instr) control {
	if m.Program.Graded {
		return m.stopClock(g, in)
	}
	if m.Program.TestLogs {
		if !m.may(g, Operation) {
			return pause
		}
		m.useEnding(g, Writes)
		m.clock.ending = true
	}
	g.tested = true
	return proceed
}

// testEnding is vm.TestEnding. The first goroutine ends the test itself, or waits for that.
func (m *Machine) testEnding(g *goroutine, in *code.Instr) control {
	if m.Program.Graded || g.id == 0 {
		return g.yield(in, code.Bool(false))
	}
	if !m.may(g, Operation) {
		return pause
	}
	m.useEnding(g, Reads)
	return g.yield(in, code.Bool(m.clock.ending))
}

// stopClock needs no step of its own: the clock can't move while its caller runs.
func (m *Machine) stopClock(*goroutine, *code.Instr) control {
	m.clock.stopped = true
	return proceed
}

func (m *Machine) openBubble(g *goroutine, in *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	m.use(g, Cell{}, Disturbs)
	outside := m.clock.now
	m.clock.now.N = 0
	m.clock.bubble = true
	return g.yield(in, outside)
}

func (m *Machine) enterBubble(g *goroutine, _ *code.Instr) control {
	g.bubbled = true
	return proceed
}

func (m *Machine) inBubble(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Bool(g.bubbled))
}

func (m *Machine) closeBubble(g *goroutine, in *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	m.use(g, Cell{}, Disturbs)
	left := 0
	for _, other := range m.goroutines.all {
		switch {
		case !other.bubbled:
		case other.alarm.kind == timerAlarm:
			m.cancel(other.id)
		default:
			left++
		}
	}
	m.clock.now = m.raw(g, in.Args[0].Register)
	m.clock.phase = phase{}
	return g.yield(in, code.Int(left))
}
