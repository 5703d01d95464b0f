package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

type waitKind uint8

const (
	sleeping waitKind = iota
	sending
	receiving
	enlisted // on a Cond, though it may still be running
)

// wait is a goroutine's place in the queue at an address. A queue is nothing
// but these, so it has one form however it came about.
type wait struct {
	at   Cell
	rank int32
	arm  int16 // of a select
	kind waitKind
}

func (w wait) in(at Cell, kind waitKind) bool {
	return w.at.R == at.R && w.at.N == at.N && w.kind == kind
}

func (m *Machine) queued(at Cell, kind waitKind) (n int) {
	for _, g := range m.goroutines {
		for _, w := range g.waits {
			if w.in(at, kind) {
				n++
			}
		}
	}
	return n
}

func (m *Machine) enqueue(g *goroutine, at Cell, kind waitKind, arm int) {
	g.waits = append(g.waits, wait{at, int32(m.queued(at, kind)), int16(arm), kind})
}

// first finds the longest waiter in a queue, or gives nil.
func (m *Machine) first(at Cell, kind waitKind) (*goroutine, wait) {
	m.Work += int64(len(m.goroutines)) / 4
	for _, g := range m.goroutines {
		for _, w := range g.waits {
			if w.rank == 0 && w.in(at, kind) {
				return g, w
			}
		}
	}
	return nil, wait{}
}

// dequeue takes a goroutine out of the queues of Conds, or else out of all others.
func (m *Machine) dequeue(id int, fromCond bool) *goroutine {
	g := m.own(id)
	for i := len(g.waits) - 1; i >= 0; i-- {
		left := g.waits[i]
		if (left.kind == enlisted) != fromCond {
			continue
		}
		g.waits = slices.Delete(g.waits, i, i+1)
		for other, behind := range m.goroutines {
			for j, w := range behind.waits {
				if w.rank > left.rank && w.in(left.at, left.kind) {
					m.own(other).waits[j].rank--
				}
			}
		}
	}
	m.result.Changed = true
	return g
}

func (m *Machine) park(g *goroutine, in *code.Instr) control {
	g.state, m.result.Changed = parked, true
	m.startWaiting(g)
	if m.Observe != nil {
		m.Observe(Event{Kind: Parked, Goroutine: g.id, Instr: in})
	}
	return pause
}

// wake ends the operation that g is parked in. Its result is in g.inbox.
func (m *Machine) wake(g *goroutine) {
	g.state, g.woken = running, true
	m.pending = append(m.pending, g.id)
	if m.Observe != nil {
		m.Observe(Event{Kind: Roused, Goroutine: g.id})
	}
}

func (m *Machine) leaveWait(g *goroutine) {
	in := g.next()
	copy(m.cells(g, in.Dst, len(g.inbox)), g.inbox)
	g.woken, g.inbox = false, g.inbox[:0]
	if m.Observe != nil {
		m.Observe(Event{Kind: Woke, Goroutine: g.id, Instr: in})
	}
	g.top().pc++
}

// wakeFirst wakes the longest sleeper at an address, if there is one.
func (m *Machine) wakeFirst(at Cell) bool {
	g, _ := m.first(at, sleeping)
	if g != nil {
		m.wake(m.dequeue(g.id, false))
	}
	return g != nil
}

func (m *Machine) wakeEvery(at Cell) {
	for woke := true; woke; {
		woke = m.wakeFirst(at)
	}
}

func (m *Machine) sleepAt(g *goroutine, in *code.Instr, at Cell) control {
	m.enqueue(g, at, sleeping, 0)
	return m.park(g, in)
}
