package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// Stance is how a goroutine stands between steps, as far as that decides which steps commute.
type Stance struct {
	// Node names the goroutine and its place in the code, callers included. In a loop that starts
	// goroutines it also tells the turns apart, since each has to do with a different one.
	Node uint64
	// Key is the same for two goroutines only if they differ in nothing but their ids.
	Key uint64
	// Awaits lists what it is blocked on, or what its next instruction could be kept from using.
	Awaits []Use
	// Count is that of the WaitGroup which it waits for, or is about to add to.
	Count int
	// Parks says that its next instruction is a send or a receive that would block, on a Channel.
	Parks   bool
	Channel Channel
}

// Node is the Node of a live goroutine's Stance.
func (m *Machine) Node(id int) uint64 {
	g := m.goroutines.all[id]
	if g.digest.current && g.digest.node != 0 {
		return g.digest.node
	}
	m.Heap.Work += int64(len(g.frames))
	place := g.place()
	if slices.ContainsFunc(g.frames, func(f frame) bool { return f.fn.Code[f.pc].Launching }) {
		g.summarise(m.Heap)
		place = g.digest.hash
	}
	g.digest.node = code.Mix(place, uint64(g.birth)<<32|uint64(g.state)<<8|uint64(g.alarm.kind))
	return g.digest.node
}

// Stance describes a live goroutine, in the storage of an earlier Stance.
func (m *Machine) Stance(id int, s *Stance) {
	g := m.goroutines.all[id]
	*s = Stance{Node: m.Node(id), Key: g.contents(m.Heap), Awaits: s.Awaits[:0]}
	if g.state == crashed || m.halted {
		return
	}
	await := func(at Cell, mode Mode) {
		if at.R != 0 {
			s.Awaits = append(s.Awaits, m.useOf(at, mode))
		}
	}
	if g.alarm.kind != noAlarm {
		await(g.alarm.key, Writes)
		if m.ordersAlarms() {
			s.Awaits = append(s.Awaits, Use{Clock, Writes})
		}
		return
	}
	in := g.next()
	operand := func(i int) Cell { return m.raw(g, in.Args[i].Register) }
	switch in.Op {
	case code.OpLock:
		await(operand(0), Locks)
	case code.OpGroupAdd, code.OpGroupWait:
		if at := operand(0); at.R != 0 {
			await(at, m.modeOf(g, in, true))
			s.Count = m.Heap.Cells[at.Address()].Int()
		}
	case code.OpSend, code.OpReceive:
		ch, mode, ready := m.raw(g, in.A), Sends, m.canSend
		if in.Op == code.OpReceive {
			mode, ready = Receives, m.canReceive
		}
		await(ch, mode)
		if g.state == running && ch.R != 0 && !ready(ch) {
			s.Parks = true
			s.Channel = m.channelClass(ch)
		}
	case code.OpSelect:
		for arm := range in.Sends {
			await(operand(2*arm), m.armMode(g, in, arm))
		}
	default:
		for _, w := range g.waits {
			if w.kind == enlisted {
				await(w.at, Signals)
			} else {
				await(w.at, Writes)
			}
		}
	}
}

// Changed reports whether a goroutine is alive, and may have changed since the state was saved or restored.
func (m *Machine) Changed(id int) bool {
	g := m.goroutines.all[id]
	return g.state != done && !g.shared
}

// Alarmed reports whether a goroutine is a timer, or is asleep.
func (m *Machine) Alarmed(id int) bool { return m.goroutines.all[id].alarm.kind != noAlarm }
