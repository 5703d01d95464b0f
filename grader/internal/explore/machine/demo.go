package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// A lecturer's demo may run for ever by design. This file gives what it takes
// to tell its goroutines that get on with their work from those that only wait.

// Deeds is what the goroutines of a demo have done. Each set has a bit for each of the first 64 goroutines.
type Deeds struct {
	// Worked holds those that have used a channel, have ended, or have come round a loop that has no way out.
	// Where a goroutine is in no such loop, it also works by printing or by writing shared memory.
	Worked uint64
	// Polled holds those that have come round a loop with no way out, but one that tests something.
	Polled uint64
	// Acted says that someone has printed, used a channel, or changed a variable.
	Acted bool
}

// Add takes in more deeds.
func (d *Deeds) Add(more Deeds) {
	d.Worked |= more.Worked
	d.Polled |= more.Polled
	d.Acted = d.Acted || more.Acted
}

// Works reports whether a goroutine has done more than wait. One that polls works unless nobody does anything.
func (d Deeds) Works(id int) bool {
	const told = 64
	return id >= told || d.Worked>>id&1 != 0 || d.Acted && d.Polled>>id&1 != 0
}

// lap closes a loop that has no way out. One that only counts and prints would keep the others
// waiting for ever, and never repeat a state. So a goroutine stops at its second lap in a run.
func (m *Machine) lap(g *goroutine, in *code.Instr) control {
	if m.running.lapped && m.Effects.Acted && !m.Alone() {
		return pause
	}
	m.running.lapped = true
	if in.N == 1 {
		m.Effects.Polled |= 1 << g.id
	} else {
		m.Effects.Worked |= 1 << g.id
	}
	return proceed
}

func (m *Machine) noteWork(g *goroutine) {
	if m.Program.Demo {
		m.Effects.Worked |= 1 << g.id
		m.Effects.Acted = true
	}
}

func (m *Machine) noteAct(g *goroutine) {
	if !m.Program.Demo {
		return
	}
	m.Effects.Acted = true
	if !g.unending() {
		m.noteWork(g)
	}
}

// noteWrite passes over the operands of a call such as Println, and other arrays that have no name.
func (m *Machine) noteWrite(g *goroutine, object uint32) {
	if site := &m.Program.Sites[m.Heap.Site(object)]; site.Elem == nil || site.Elem.Kind != code.KindArray || site.Name != "" {
		m.noteAct(g)
	}
}

// unending reports whether a goroutine is in a function that can never return.
func (g *goroutine) unending() bool {
	const outermost = 8 // frames; a demo's main loop is near the bottom of its stack
	return slices.ContainsFunc(g.frames[:min(len(g.frames), outermost)], func(f frame) bool { return f.fn.Code[f.pc].Unending })
}

// Unending reports whether a goroutine of a demo is in a function that can never return.
func (m *Machine) Unending(id int) bool { return m.goroutines.all[id].unending() }

func (m *Machine) isDemo(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Bool(m.Program.Demo))
}

// excuseWaits marks as daemons those whose wait a signal might end, on a run in which it never comes.
// Whether it does end them shows on the runs in which it comes. Nobody waits for a signal by waiting for a lock.
func (m *Machine) excuseWaits(statuses []Status) {
	if !slices.ContainsFunc(statuses, func(s Status) bool { return s.Withheld }) {
		return
	}
	stranded := m.Stranded()
	for id, g := range m.goroutines.all {
		if statuses[id].Activity != Blocked || g.daemon {
			continue
		}
		switch g.next().Op {
		case code.OpSend, code.OpReceive, code.OpSelect, code.OpGroupWait, code.OpUnlockAndSleep, code.OpSleepIfEnlisted, code.OpAcquire:
			statuses[id].Daemon = !slices.Contains(stranded, id) || id == 0 && m.KeepsAlive()
		}
	}
}

// KeepsAlive reports whether main, which is blocked, only keeps the program alive for the others. It
// does in an empty select, and in a receive or a WaitGroup's Wait, unless those who were to end that wait are gone, or have promised to end it.
func (m *Machine) KeepsAlive() bool {
	g := m.goroutines.all[0]
	in := g.next()
	received := receivedTypes(in)
	var expected bool
	switch {
	case in.Op == code.OpSelect && len(in.Sends) == 0:
		return true
	case g.unending():
		return false
	case slices.ContainsFunc(received, func(t *code.Type) bool { return slices.Contains(m.Program.Promised, t) }):
		return false
	case len(received) > 0:
		expected = slices.ContainsFunc(received, func(t *code.Type) bool { return slices.Contains(m.Program.Signalled, t) })
	case in.Op == code.OpGroupWait:
		expected = m.Program.Done
	default:
		return false
	}
	return !expected || !slices.Contains(m.Stranded(), 0)
}

// receivedTypes lists the element types of the channels that an instruction receives from.
func receivedTypes(in *code.Instr) (elements []*code.Type) {
	if in.Op == code.OpReceive {
		return []*code.Type{in.Type.Elem}
	}
	for arm, sends := range in.Sends {
		if !sends {
			elements = append(elements, in.Args[2*arm].Type.Elem)
		}
	}
	return elements
}
