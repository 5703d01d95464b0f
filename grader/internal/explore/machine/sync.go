package machine

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// This file holds sync.Mutex, sync.Cond, sync.WaitGroup and the semaphore.

func (m *Machine) held(mutex Cell) bool { return m.Heap.Int(mutex.Address()) != 0 }

// lock has no queue: whoever is at Lock may take the mutex when it is free.
func (m *Machine) lock(g *goroutine, in *code.Instr) control {
	at := m.pointerArg(g, in, 0)
	if m.held(at) {
		if m.scenario.calls[g.call].Watch && !g.waiting && m.may(g, Operation) {
			m.startWaiting(g)
		}
		return pause
	}
	if !m.operate(g, Operation, in, at, true) {
		return pause
	}
	m.Heap.Set(at.Address(), code.Int(1))
	return proceed
}

func (m *Machine) tryLock(g *goroutine, in *code.Instr) control {
	at := m.pointerArg(g, in, 0)
	if !m.operate(g, Operation, in, at, true) {
		return pause
	}
	taken := m.observes() && !m.held(at)
	if taken {
		m.Heap.Set(at.Address(), code.Int(1))
	}
	return g.yield(in, code.Bool(taken))
}

func (m *Machine) unlock(g *goroutine, in *code.Instr) control {
	at, kind := m.pointerArg(g, in, 0), Operation
	if m.held(at) {
		kind = Release
	}
	if !m.operate(g, kind, in, at, true) {
		return pause
	}
	m.free(at)
	return proceed
}

func (m *Machine) free(mutex Cell) {
	if !m.held(mutex) {
		fault.Fatal("sync: unlock of unlocked mutex")
	}
	m.Heap.Set(mutex.Address(), Cell{})
}

// condSelf is the cell of a Cond that points to the Cond itself once it has been used, so that a copy can tell.
const condSelf = 1

// useCond asks to operate on the Cond that is an intrinsic's first argument.
func (m *Machine) useCond(g *goroutine, in *code.Instr) (cond Cell, ok bool) {
	cond = m.pointerArg(g, in, 0)
	self := Cell{R: cond.R, N: cond.N + condSelf}
	if !m.operate(g, Operation, in, self, true) {
		return cond, false
	}
	if old := m.Heap.Known(m.Heap.Cells[self.Address()]); old.R != 0 && old != cond {
		fault.ThrowString("sync.Cond is copied")
	}
	m.Heap.Set(self.Address(), cond)
	m.use(g, cond, Signals)
	return cond, true
}

func (m *Machine) unlockAndSleep(g *goroutine, in *code.Instr) control {
	if m.enlist(g, in) == pause {
		return pause
	}
	m.use(g, m.pointerArg(g, in, 1), m.unlockMode(m.pointerArg(g, in, 1)))
	m.free(m.pointerArg(g, in, 1))
	return m.park(g, in)
}

func (m *Machine) enlist(g *goroutine, in *code.Instr) control {
	cond, ok := m.useCond(g, in)
	if !ok {
		return pause
	}
	m.enqueue(g, cond, enlisted, 0)
	return proceed
}

func (m *Machine) sleepIfEnlisted(g *goroutine, in *code.Instr) control {
	if g.rankIn(enlisted) >= 0 {
		return m.park(g, in)
	}
	return proceed
}

// signal is Signal and Broadcast.
func (m *Machine) signal(g *goroutine, in *code.Instr) control {
	cond, ok := m.useCond(g, in)
	if !ok {
		return pause
	}
	for more := true; more; more = in.Op == code.OpBroadcast {
		longest, _ := m.first(cond, enlisted)
		if longest == nil {
			break
		}
		if waiter := m.dequeue(longest.id, enlisted); waiter.state == parked && len(waiter.waits) == 0 {
			m.wake(waiter)
		}
	}
	return proceed
}

// mark makes one of the two accesses by which an Add from zero races with a Wait, as in Go's
// detector. One is a plain read and the other an atomic write, so that each races only with the other.
func (m *Machine) mark(g *goroutine, in *code.Instr, at Cell, waits bool) {
	access := Access{Address: at.Address(), Size: 1, Write: waits, Atomic: waits, Marker: true, Instr: in.ID}
	m.running.action = Action{Kind: Operation, Forced: true, Object: at.R, Access: access}
	m.ask(g)
}

func (m *Machine) groupAdd(g *goroutine, in *code.Instr) control {
	at, delta := m.pointerArg(g, in, 0), m.arg(g, in, 1).Int()
	if !m.operate(g, Operation, in, at, true) {
		return pause
	}
	before := m.Heap.Int(at.Address())
	if before == 0 && delta > 0 {
		m.mark(g, in, at, false)
		m.trackReuse(at)
	}
	count := int(int32(before + delta))
	m.Heap.Set(at.Address(), code.Int(count))
	if count == 0 {
		m.wakeEvery(at)
	} else if count < 0 {
		m.notice(Misused, at)
	}
	return g.yield(in, code.Int(count))
}

func (m *Machine) groupWait(g *goroutine, in *code.Instr) control {
	at := m.pointerArg(g, in, 0)
	if !m.operate(g, Operation, in, at, false) {
		return pause
	}
	if m.Heap.Int(at.Address()) == 0 {
		m.mark(g, in, at, true)
		return g.yield(in, code.Bool(false))
	}
	return m.sleepAt(g, in, at)
}

func (m *Machine) groupBusy(g *goroutine, in *code.Instr) control {
	at := m.pointerArg(g, in, 0)
	if !m.operate(g, Operation, in, at, false) {
		return pause
	}
	return g.yield(in, code.Bool(m.Heap.Int(at.Address()) != 0))
}

func (m *Machine) acquire(g *goroutine, in *code.Instr) control {
	at := m.pointerArg(g, in, 0)
	switch {
	case !m.operate(g, Operation, in, at, true):
		return pause
	case !m.less(in, Cell{}, m.Heap.Cells[at.Address()]):
		return m.sleepAt(g, in, at)
	}
	m.addUnits(in, at, -1)
	return proceed
}

func (m *Machine) releaseUnit(g *goroutine, in *code.Instr) control {
	at := m.pointerArg(g, in, 0)
	if !m.operate(g, Release, in, at, true) {
		return pause
	}
	if waiter, _ := m.first(at, sleeping); waiter == nil || m.less(in, m.Heap.Cells[at.Address()], Cell{}) {
		m.addUnits(in, at, 1)
	} else {
		m.wakeFirst(at)
	}
	return proceed
}

func (m *Machine) addUnits(in *code.Instr, at Cell, units int) {
	old, by := m.Heap.Cells[at.Address()], code.Int(units)
	m.Heap.Set(at.Address(), m.computed(code.OpAdd, in, old, by, old.N+by.N))
}
