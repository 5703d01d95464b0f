package machine

import (
	"math"
	"time"

	"example.com/synclab/grader/internal/explore/code"
)

// There is one clock. Any amount of time may pass before it is read or a timer
// is started, but never past the deadline of a timer that has yet to fire. A
// timer is a goroutine whose move takes the clock to its deadline. A sleeper's
// move does the same, unless the deadline has passed: it may oversleep.
// The idle clock, in idle.go, has other rules for when time passes.

type clock struct {
	now Cell // in nanoseconds; kept only if the program can read it
	// loose says that deadlines are forgotten. See ForgetDeadlines.
	loose bool
	// impatient says that the idle clock may move at any time. See Hurry.
	impatient bool
	phase
}

type alarmKind uint8

const (
	noAlarm alarmKind = iota
	sleepAlarm
	timerAlarm
	idleAlarm // it waits for all the others to block
)

// alarm is what a sleeper or a timer waits for.
type alarm struct {
	kind alarmKind
	left int64
	// least and most bound the duration that it was set for. Only loose clocks keep them.
	least, most int64
	period      int64 // of a ticker
	// key is the Timer, action the function that fires it, and channel the one that it sends on, if any.
	key, action, channel Cell
}

// TagClock puts a tag on the clock, and so on all that is computed from its readings.
func (m *Machine) TagClock(tag uint32) { m.clock.now.X = tag }

// ForgetDeadlines makes the machine an over-approximation: an alarm then waits
// only for the timers that were started before it with no longer a duration,
// since those are sure to be due first. No time is kept. The idle clock is left exact.
func (m *Machine) ForgetDeadlines() {
	if m.Program.IdleClock {
		return
	}
	m.clock.loose = true
	for id, g := range m.goroutines.all {
		if g.alarm.kind != noAlarm {
			a := &m.own(id).alarm
			a.least, a.most, a.left = 0, math.MaxInt64, 0
		}
	}
}

// pending reports whether g is a timer that is waiting for its deadline. A
// ticker whose last tick is unread is not: its ticks are dropped as they fall due.
func (m *Machine) pending(g *goroutine) bool {
	return g.alarm.kind == timerAlarm && (g.alarm.period == 0 || m.peek(g.alarm.channel.R+chanLen) == 0)
}

func (m *Machine) alarmActivity(g *goroutine) Activity {
	if g.alarm.kind == timerAlarm && !m.pending(g) {
		return Blocked
	}
	if m.Program.IdleClock {
		return m.idleActivity(g)
	}
	if !m.Program.Timers {
		return Ready
	}
	m.Heap.Work += int64(len(m.goroutines.all))
	for _, other := range m.goroutines.all {
		if other != g && m.pending(other) && m.clock.precedes(other, g) {
			return Early
		}
	}
	return Ready
}

// precedes reports whether a timer must fire before g's alarm can.
func (c *clock) precedes(timer, g *goroutine) bool {
	older := timer.rankIn(timing) < g.rankIn(timing)
	if c.loose {
		return older && timer.alarm.most <= g.alarm.least
	}
	return timer.alarm.left < g.alarm.left || timer.alarm.left == g.alarm.left && older
}

// clockWord gives the width of the clock's arithmetic.
var clockWord = &code.Instr{Signed: true}

// pass moves the clock on.
func (m *Machine) pass(d int64) {
	if d == 0 {
		return
	}
	if m.Program.Clock {
		m.clock.now = m.computed(code.OpAdd, clockWord, m.clock.now, Cell{N: uint64(d)}, m.clock.now.N+uint64(d))
	}
	for id, g := range m.goroutines.all {
		if g.alarm.kind == noAlarm || g.alarm.left == 0 || m.clock.bubble && !g.bubbled {
			continue
		}
		a := &m.own(id).alarm
		a.left -= d
		if a.left <= 0 && g.alarm.kind == timerAlarm && !m.pending(g) {
			a.left = a.left%a.period + a.period
		}
		a.left = max(a.left, 0)
	}
	m.Heap.Work += int64(len(m.goroutines.all))
}

// elapse lets the scheduler say how long the goroutine has taken to get here.
func (m *Machine) elapse(in *code.Instr) {
	// A clock that is read moves, or a loop that waits for it would never end. A day is longer than any plausible time-out.
	const tick, longest = int64(time.Microsecond), int64(24 * time.Hour)
	if m.clock.loose || m.Program.IdleClock {
		return
	}
	limit, matters := longest, m.Program.Clock
	for _, g := range m.goroutines.all {
		if m.pending(g) {
			limit = min(limit, g.alarm.left)
			matters = true
		}
	}
	if !matters || limit <= 1 {
		return
	}
	d := int64(m.choose(Elapse, uint64(limit), in.ID))
	if in.Op == code.OpNow {
		d = max(d, min(tick, limit-1))
	}
	m.pass(d)
}

// setAlarm has a goroutine wait for a duration.
func (m *Machine) setAlarm(g *goroutine, kind alarmKind, d Cell) {
	a := &g.alarm
	a.kind = kind
	switch {
	case !m.clock.loose:
		a.left = max(0, int64(m.Heap.Known(d).N))
	case !m.Program.Timers:
	case d.Tagged():
		a.least, a.most = 0, math.MaxInt64
	default:
		a.least, a.most = max(0, int64(d.N)), max(0, int64(d.N))
	}
	if m.Program.Timers && !m.Program.IdleClock {
		m.enqueue(g, Cell{}, timing, 0)
	}
}

// ring takes the clock to an alarm's deadline.
func (m *Machine) ring(g *goroutine) {
	left := g.alarm.left
	g.alarm.kind, g.alarm.left, g.alarm.least, g.alarm.most = noAlarm, 0, 0, 0
	m.dequeue(g.id, timing)
	m.pass(left)
}

// delay is time.Sleep. The sleep starts at once, since one that starts late is like one that ends late.
func (m *Machine) delay(g *goroutine, in *code.Instr) control {
	if !m.Program.Clock && !m.Program.Timers {
		return proceed
	}
	m.useClock(g)
	if g.alarm.kind == noAlarm {
		m.setAlarm(g, sleepAlarm, m.raw(g, in.Args[0].Register))
	}
	if m.alarmActivity(g) != Ready || !m.Program.IdleClock && !m.may(g, Time) {
		return pause
	}
	m.ring(g)
	return proceed
}

func (m *Machine) now(g *goroutine, in *code.Instr) control {
	if !m.Program.IdleClock && !m.may(g, Time) {
		return pause
	}
	m.useClock(g)
	m.elapse(in)
	return g.yield(in, m.clock.now)
}

func (m *Machine) startTimer(g *goroutine, in *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	m.useTimer(g, m.pointerArg(g, in, 0))
	m.dropLostTimers()
	m.elapse(in)
	_, channel := m.Heap.Dynamic(m.arg(g, in, 3))
	timer := m.spawn(g, false)
	timer.daemon = true
	timer.alarm = alarm{key: m.pointerArg(g, in, 0), period: int64(m.arg(g, in, 2).N), channel: channel[0], action: m.arg(g, in, 4)}
	m.setAlarm(timer, timerAlarm, m.raw(g, in.Args[1].Register))
	m.enter(timer, timer.alarm.action)
	m.announce(g, timer)
	m.Effects.Woken = m.Effects.Woken[:len(m.Effects.Woken)-1] // it has nothing to do until it fires
	return proceed
}

// fire starts a timer's action, which is indivisible.
func (m *Machine) fire(g *goroutine) bool {
	if !m.may(g, Operation) {
		return false
	}
	m.useTimer(g, g.alarm.key)
	m.ring(g)
	g.atomic = true
	m.emit(Fired, g, nil)
	return true
}

// tickAgain sets a ticker whose action is done. It may miss any number of ticks, so it has no upper bound.
func (m *Machine) tickAgain(g *goroutine) {
	m.pop(g)
	g.atomic = false
	m.setAlarm(g, timerAlarm, Cell{N: uint64(g.alarm.period)})
	if m.clock.loose {
		g.alarm.least, g.alarm.most = 0, math.MaxInt64
	}
	m.enter(g, g.alarm.action)
}

func (m *Machine) stopTimer(g *goroutine, in *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	key := m.pointerArg(g, in, 0)
	m.useTimer(g, key)
	for _, timer := range m.goroutines.all {
		if timer.alarm.kind == timerAlarm && timer.alarm.key == key {
			m.cancel(timer.id)
			return g.yield(in, code.Bool(true))
		}
	}
	return g.yield(in, code.Bool(false))
}

func (m *Machine) cancel(id int) {
	m.finish(m.dequeue(id, timing))
	m.Effects.Stopped = append(m.Effects.Stopped, id)
}

// dropLostTimers frees the timers whose channels no one can reach, as Go's
// collector does. Otherwise a loop that calls time.After would pile them up.
func (m *Machine) dropLostTimers() {
	var lost []*goroutine
	for _, g := range m.goroutines.all {
		if g.alarm.kind == timerAlarm && g.alarm.channel.R != 0 {
			lost = append(lost, g)
		}
	}
	if len(lost) == 0 {
		return
	}
	reach := m.Heap.NewReach()
	for _, g := range m.goroutines.all {
		if g.alarm.kind != timerAlarm || g.alarm.channel.R == 0 {
			g.eachCell(reach.Mark)
		}
	}
	for _, g := range lost {
		if !reach.Has(g.alarm.channel) {
			m.cancel(g.id)
		}
	}
}
