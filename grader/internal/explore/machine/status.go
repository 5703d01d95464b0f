package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// Activity is what a goroutine is doing while it isn't run.
type Activity uint8

// The activities.
const (
	Done     Activity = iota
	Ready             // it can move, and in a fair run will
	Resting           // it can move, or stay in its remainder section for ever
	Settling          // it waits in check.Settle; a move releases it
	Blocked
	Preempted // one of higher priority has its processor
	Early     // a sleep or timer that must wait for another timer, and in a fair run gets its turn
	Sleeping  // it waits for the idle clock, while another can move; a move of its own moves the clock
)

// Status is what a scheduler needs to know about one goroutine.
type Status struct {
	Activity Activity
	Call     CallID // the call that it is in, or 0
	Waiting  bool   // in the contract's sense, if its call is watched
	Daemon   bool   // a library's own, or one that waits for a signal
	Client   bool   // a scenario's own
	Withheld bool   // it stands for a signal that never comes
}

// Statuses appends the status of each goroutine. It appends none once the program has ended.
func (m *Machine) Statuses(into []Status) []Status {
	if m.halted {
		return into
	}
	first := len(into)
	into = slices.Grow(into, len(m.goroutines.all))[:first+len(m.goroutines.all)]
	for id, g := range m.goroutines.all {
		s := &into[first+id] // see propose
		s.Activity, s.Call, s.Waiting = m.activity(g), g.call, g.waiting
		s.Daemon, s.Client = g.daemon, g.client
		s.Withheld = g.state == parked && g.in(m.Program.Withhold)
	}
	m.Heap.Work += int64(len(m.goroutines.all))
	if m.Program.Withhold != nil {
		m.excuseWaits(into[first:])
	}
	if m.Program.Priorities {
		m.preempt(into[first:])
	}
	if m.Program.IdleClock {
		m.offerTick(into[first:])
	}
	return into
}

func (m *Machine) activity(g *goroutine) Activity {
	switch {
	case g.state == done:
		return Done
	case g.state == parked:
		return Blocked
	case g.state == crashed:
		return Ready
	case g.alarm.kind != noAlarm:
		return m.alarmActivity(g)
	}
	switch in := g.next(); in.Op {
	case code.OpAgain:
		return Resting
	case code.OpSettle:
		return Settling
	case code.OpReceive, code.OpSelect:
		if m.awaitsDueTimer(g, in) {
			return Early
		}
	case code.OpLock:
		// A watched call takes one more step, to find the mutex held.
		mutex := m.raw(g, in.Args[0].Register)
		if mutex.R != 0 && m.peek(mutex.Address()) != 0 && (g.waiting || !m.scenario.calls[g.call].Watch) {
			return Blocked
		}
	}
	return Ready
}

// peek reads a primitive's word between runs, when there is no run to abandon.
func (m *Machine) peek(address uint32) uint64 {
	word := m.Heap.Cells[address]
	if word.Tagged() {
		m.shadow.Use(word)
	}
	return word.N
}

func (m *Machine) preempt(statuses []Status) {
	for id, g := range m.goroutines.all {
		for other, rival := range m.goroutines.all {
			mobile := statuses[id].Activity == Ready || statuses[id].Activity == Resting
			if mobile && statuses[other].Activity == Ready && rival.cpu == g.cpu && rival.priority > g.priority {
				statuses[id].Activity = Preempted
			}
		}
	}
}

// Alone reports whether only one goroutine is alive.
func (m *Machine) Alone() bool { return m.goroutines.alive == 1 }

// Concurrent reports whether a second goroutine has ever been started.
func (m *Machine) Concurrent() bool { return len(m.goroutines.all) > 1 }

// Halted reports whether the program has ended, by a crash or an exit.
func (m *Machine) Halted() bool { return m.halted }

// Stranded lists the blocked goroutines that nothing can ever wake: neither a
// package variable nor a goroutine that may yet run leads to what they wait for.
func (m *Machine) Stranded() (ids []int) {
	reach := m.Heap.NewReach()
	for id, g := range m.goroutines.all {
		if g.state != done {
			ids = append(ids, id)
		}
	}
	for freed := true; freed; {
		left := ids[:0]
		for _, id := range ids {
			if g := m.goroutines.all[id]; m.mayRun(g, reach.Has) {
				g.eachCell(reach.Mark)
			} else {
				left = append(left, id)
			}
		}
		m.Heap.Work += int64(len(ids))
		freed = len(left) < len(ids)
		ids = left
	}
	return ids
}

// mayRun reports whether g isn't blocked, or waits for something in reach.
func (m *Machine) mayRun(g *goroutine, inReach func(Cell) bool) bool {
	switch {
	case m.activity(g) != Blocked:
		return true
	case g.alarm.kind != noAlarm:
		return inReach(g.alarm.channel)
	}
	for _, w := range g.waits {
		if inReach(w.at) {
			return true
		}
	}
	return g.next().Op == code.OpLock && inReach(m.raw(g, g.next().Args[0].Register))
}
