package machine

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// This file holds the intrinsics of package sim, which primitives are built from.

func (m *Machine) begin(g *goroutine, _ *code.Instr) control {
	if !m.may(g, Choose) || !m.may(g, Operation) { // the operation may need the step's choice
		return pause
	}
	g.atomic = true
	return proceed
}

func (m *Machine) end(g *goroutine, _ *code.Instr) control {
	g.atomic = g.dying
	m.force(g, Operation)
	return proceed
}

func (m *Machine) sleep(g *goroutine, in *code.Instr) control {
	g.atomic = false
	m.use(g, m.pointerArg(g, in, 0), Writes)
	return m.sleepAt(g, in, m.pointerArg(g, in, 0))
}

func (m *Machine) wakeOne(g *goroutine, in *code.Instr) control {
	m.use(g, m.pointerArg(g, in, 0), Writes)
	return g.yield(in, code.Bool(m.wakeFirst(m.pointerArg(g, in, 0))))
}

func (m *Machine) wakeAll(g *goroutine, in *code.Instr) control {
	m.use(g, m.pointerArg(g, in, 0), Writes)
	m.wakeEvery(m.pointerArg(g, in, 0))
	return proceed
}

func (m *Machine) queueLen(g *goroutine, in *code.Instr) control {
	m.use(g, m.pointerArg(g, in, 0), Reads)
	return g.yield(in, code.Int(m.queued(m.pointerArg(g, in, 0), sleeping)))
}

func (m *Machine) chooseOp(g *goroutine, in *code.Instr) control {
	const most, mostFair = 1000, 64
	n := m.arg(g, in, 0).Int()
	switch {
	case n < 1 || n > most || n > mostFair && in.Op == code.OpFairChoose:
		fault.ThrowPlain("Choose: the number of options is out of range")
	case n == 1:
		return g.yield(in, Cell{})
	case !m.may(g, Choose):
		return pause
	case in.Op == code.OpFairChoose:
		return g.yield(in, Cell{N: m.choose(Fair, 1<<n-1, in.ID)})
	}
	return g.yield(in, Cell{N: m.choose(Any, uint64(n), in.ID)})
}

func (m *Machine) self(g *goroutine, in *code.Instr) control { return g.yield(in, code.Int(g.id)) }

func (m *Machine) schedule(g *goroutine, in *code.Instr) control {
	id, value := m.arg(g, in, 0).Int(), m.arg(g, in, 1).Int()
	switch {
	case id < 0 || id >= len(m.goroutines.all):
		fault.ThrowPlain("there is no such goroutine")
	case !m.may(g, Operation):
		return pause
	case in.Op == code.OpSetCPU:
		m.own(id).cpu = uint8(value)
	default:
		m.own(id).priority = int32(max(-1<<30, min(value, 1<<30)))
	}
	m.Effects.Queued = true
	return proceed
}
