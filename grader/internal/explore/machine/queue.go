package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// waitKind is a set of kinds of queue.
type waitKind uint8

const (
	sleeping waitKind = 1 << iota
	sending
	receiving
	enlisted // on a Cond, though it may still be running
	timing   // the alarms, in the order in which they were set

	blocking = sleeping | sending | receiving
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

// rankIn is a goroutine's place in its queue of a kind, or -1.
func (g *goroutine) rankIn(kind waitKind) int32 {
	for _, w := range g.waits {
		if w.kind == kind {
			return w.rank
		}
	}
	return -1
}

func (m *Machine) queued(at Cell, kind waitKind) (n int) {
	m.Heap.Work += int64(len(m.goroutines.all)) / 2
	for _, g := range m.goroutines.all {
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
	m.Heap.Work += int64(len(m.goroutines.all)) / 2
	for _, g := range m.goroutines.all {
		for _, w := range g.waits {
			if w.rank == 0 && w.in(at, kind) {
				return g, w
			}
		}
	}
	return nil, wait{}
}

// dequeue takes a goroutine out of its queues of some kinds.
func (m *Machine) dequeue(id int, kinds waitKind) *goroutine {
	g := m.own(id)
	for i := len(g.waits) - 1; i >= 0; i-- {
		left := g.waits[i]
		if left.kind&kinds == 0 {
			continue
		}
		g.waits = slices.Delete(g.waits, i, i+1)
		for other, behind := range m.goroutines.all {
			for j, w := range behind.waits {
				if w.rank > left.rank && w.in(left.at, left.kind) {
					m.own(other).waits[j].rank--
				}
			}
		}
		m.Heap.Work += int64(len(m.goroutines.all))
		m.Effects.Queued = true
	}
	return g
}

func (m *Machine) park(g *goroutine, in *code.Instr) control {
	if in.Op >= code.OpSelect && in.Op <= code.OpReceive && g.ghost() && g.top().fn.Origin == code.Scenario {
		fault.Blame("this channel operation can block: put it in Call.Do")
	}
	g.state = parked
	m.Effects.Queued = true
	m.startWaiting(g)
	m.emit(Parked, g, in)
	return pause
}

// wake ends the operation that g is parked in. Its result is in g.inbox.
func (m *Machine) wake(g *goroutine) {
	g.state = running
	g.woken = true
	m.Effects.Woken = append(m.Effects.Woken, g.id)
	m.emit(Roused, g, nil)
}

func (m *Machine) leaveWait(g *goroutine) {
	in := g.next()
	copy(m.cells(g, in.Dst, len(g.inbox)), g.inbox)
	if in.Op == code.OpGroupWait {
		g.yield(in, code.Bool(true))
	}
	g.woken = false
	g.inbox = g.inbox[:0]
	m.emit(Woke, g, in)
	g.top().pc++
}

// wakeFirst wakes the longest sleeper at an address, if there is one.
func (m *Machine) wakeFirst(at Cell) bool {
	g, _ := m.first(at, sleeping)
	if g != nil {
		m.wake(m.dequeue(g.id, blocking))
	}
	return g != nil
}

// wakeEvery wakes the sleepers at an address in their order, in one pass, since there may be thousands.
func (m *Machine) wakeEvery(at Cell) {
	sleepers := make([]int, m.queued(at, sleeping))
	asleep := func(w wait) bool { return w.in(at, sleeping) }
	for id, g := range m.goroutines.all {
		if i := slices.IndexFunc(g.waits, asleep); i >= 0 {
			sleepers[g.waits[i].rank] = id
		}
	}
	for _, id := range sleepers {
		g := m.own(id)
		g.waits = slices.DeleteFunc(g.waits, asleep)
		m.Effects.Queued = true
		m.wake(g)
	}
}

func (m *Machine) sleepAt(g *goroutine, in *code.Instr, at Cell) control {
	m.enqueue(g, at, sleeping, 0)
	return m.park(g, in)
}
