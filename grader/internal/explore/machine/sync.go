package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

func (m *Machine) atomicOp(g *goroutine, in *code.Instr) control {
	at := m.arg(g, in, 0)
	if m.visible && !g.atomic {
		return pause
	}
	m.touchAtomically(in, at, in.Op != code.OpAtomicLoad)
	m.publish()
	if m.calls[g.call].Watch && !g.waiting {
		m.visitDoorway(g, at)
	}
	old := m.heap[at.Address()]
	if in.Op == code.OpAtomicLoad {
		return g.yield(in, old)
	}
	value, result := m.arg(g, in, len(in.Args)-1), old
	if in.Type.Kind == code.KindInterface {
		m.checkValue(in, old, value)
	}
	switch in.Op {
	case code.OpAtomicStore:
		m.set(at.Address(), stored(in, value))
		return proceed
	case code.OpAtomicCAS:
		if !m.equal(in.Type, []Cell{old}, []Cell{m.arg(g, in, 1)}) {
			return g.yield(in, code.Bool(false))
		}
		result = code.Bool(true)
	case code.OpAtomicAdd:
		result = Cell{N: wrap(old.N+value.N, in)}
		if in.N >= 0 {
			result.X = m.count(old, value, false, m.group(at)|uint32(in.N)&familyMask)
		}
		value = result
	case code.OpAtomicAnd:
		value = Cell{N: old.N & value.N}
	case code.OpAtomicOr:
		value = Cell{N: old.N | value.N}
	}
	m.set(at.Address(), stored(in, value))
	return g.yield(in, result)
}

var valueVerbs = map[code.Op]string{code.OpAtomicStore: "store", code.OpAtomicSwap: "swap", code.OpAtomicCAS: "compare and swap"}

// checkValue enforces the rules of atomic.Value.
func (m *Machine) checkValue(in *code.Instr, old, value Cell) {
	if value.X == 0 {
		m.throwPlain("sync/atomic: " + valueVerbs[in.Op] + " of nil value into Value")
	}
	if old.X != 0 && old.X != value.X {
		m.throwPlain("sync/atomic: " + valueVerbs[in.Op] + " of inconsistently typed value into Value")
	}
}

// visitDoorway applies the contract's test for waiting: an atomic operation
// repeated on one variable, from one call stack.
func (m *Machine) visitDoorway(g *goroutine, at Cell) {
	if v := (visit{g.place(), at}); slices.Contains(g.doorway, v) {
		m.startWaiting(g)
	} else {
		g.doorway = append(g.doorway, v)
	}
}

func (m *Machine) startWaiting(g *goroutine) {
	if m.calls[g.call].Watch && !g.waiting {
		g.waiting, g.doorway = true, g.doorway[:0]
		if m.Observe != nil {
			m.Observe(Event{Kind: Waits, Goroutine: g.id})
		}
	}
}

// A Mutex has no queue: whoever is at Lock may take it when it is free. That
// no one is overtaken for ever is a matter of fairness, which the search knows.
func (m *Machine) lock(g *goroutine, in *code.Instr) control {
	at := m.notNil(m.arg(g, in, 0))
	held := m.heap[at.Address()].N != 0
	if held && !m.visible {
		m.startWaiting(g)
	}
	if held || m.visible && !g.atomic {
		return pause
	}
	m.touchAtomically(in, at, true)
	m.publish()
	m.set(at.Address(), code.Int(1))
	return proceed
}

func (m *Machine) tryLock(g *goroutine, in *code.Instr) control {
	at := m.arg(g, in, 0)
	if m.touchAtomically(in, at, true); !m.operate(g) {
		return pause
	}
	free := m.heap[at.Address()].N == 0
	m.set(at.Address(), code.Int(1))
	return g.yield(in, code.Bool(free))
}

func (m *Machine) unlock(g *goroutine, in *code.Instr) control {
	at := m.arg(g, in, 0)
	if m.touchAtomically(in, at, true); m.heap[at.Address()].N == 0 && !m.operate(g) || m.heap[at.Address()].N != 0 && !m.release(g) {
		return pause
	}
	m.free(at)
	return proceed
}

func (m *Machine) free(mutex Cell) {
	if m.heap[m.notNil(mutex).Address()].N == 0 {
		m.fatal("sync: unlock of unlocked mutex")
	}
	m.set(mutex.Address(), Cell{})
}

func (m *Machine) unlockAndSleep(g *goroutine, in *code.Instr) control {
	if m.enlist(g, in) == pause {
		return pause
	}
	m.free(m.arg(g, in, 1))
	return m.park(g, in)
}

func (m *Machine) enlist(g *goroutine, in *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	m.enqueue(g, m.notNil(m.arg(g, in, 0)), enlisted, 0)
	return proceed
}

func (m *Machine) sleepIfEnlisted(g *goroutine, in *code.Instr) control {
	if len(g.waits) > 0 {
		return m.park(g, in)
	}
	return proceed
}

func (m *Machine) signal(g *goroutine, in *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	for cond, more := m.notNil(m.arg(g, in, 0)), true; more; more = in.Op == code.OpBroadcast {
		waiter, _ := m.first(cond, enlisted)
		if waiter == nil {
			break
		}
		if waiter = m.dequeue(waiter.id, true); waiter.state == parked && len(waiter.waits) == 0 {
			m.wake(waiter)
		}
	}
	return proceed
}

func (m *Machine) acquire(g *goroutine, in *code.Instr) control {
	at := m.notNil(m.arg(g, in, 0))
	switch {
	case !m.operate(g):
		return pause
	case m.heap[at.Address()].Int() <= 0:
		return m.sleepAt(g, in, at)
	}
	m.addUnits(in, at, -1)
	return proceed
}

// addUnits changes a semaphore's value. A high one is a counter like any other:
// one that is signalled more often than it is waited on grows without end.
func (m *Machine) addUnits(in *code.Instr, at Cell, units int) {
	const low = 2
	old := m.heap[at.Address()]
	value := code.Int(old.Int() + units)
	if value.Int() > low {
		value.X = m.count(old, Cell{}, false, m.group(at)|uint32(in.N)&familyMask)
	}
	m.set(at.Address(), value)
}

// group tells the variable at an address from others of its family, in a tag.
func (m *Machine) group(at Cell) uint32 {
	return uint32(mix(uint64(m.heap[at.R-1].X), at.N)) & groupMask << 16
}

func (m *Machine) releaseUnit(g *goroutine, in *code.Instr) control {
	const longestBurst = 1 << 12 // in Work: a loop that only signals must end its step too
	at := m.notNil(m.arg(g, in, 0))
	if m.visible && !g.atomic && m.Work-m.started > longestBurst || !m.release(g) {
		return pause
	}
	if m.heap[at.Address()].Int() < 0 || !m.wakeFirst(at) {
		m.addUnits(in, at, 1)
	}
	return proceed
}
