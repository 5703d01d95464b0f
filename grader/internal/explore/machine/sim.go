package machine

import "example.com/synclab/grader/internal/explore/code"

// This file holds the intrinsics of package sim, which primitives are built from.

func (m *Machine) begin(g *goroutine, _ *code.Instr) control {
	if m.chose && !g.atomic || !m.operate(g) { // the operation may need the step's choice
		return pause
	}
	g.atomic = true
	return proceed
}

func (m *Machine) end(g *goroutine, _ *code.Instr) control {
	g.atomic = g.dying
	m.publish()
	return proceed
}

func (m *Machine) sleep(g *goroutine, in *code.Instr) control {
	g.atomic = false
	return m.sleepAt(g, in, m.notNil(m.arg(g, in, 0)))
}

func (m *Machine) wakeOne(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Bool(m.wakeFirst(m.notNil(m.arg(g, in, 0)))))
}

func (m *Machine) wakeAll(g *goroutine, in *code.Instr) control {
	m.wakeEvery(m.notNil(m.arg(g, in, 0)))
	return proceed
}

func (m *Machine) queueLen(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Int(m.queued(m.notNil(m.arg(g, in, 0)), sleeping)))
}

func (m *Machine) chooseOp(g *goroutine, in *code.Instr) control {
	const most, mostFair = 1000, 64
	n := m.arg(g, in, 0).Int()
	switch {
	case n < 1 || n > most || n > mostFair && in.Op == code.OpFairChoose:
		m.throwPlain("Choose: the number of options is out of range")
	case n == 1:
		return g.yield(in, Cell{})
	case !m.mayChoose(g):
		return pause
	case in.Op == code.OpFairChoose:
		return g.yield(in, code.Int(m.chooseFairly(in, 1<<n-1)))
	}
	return g.yield(in, code.Int(m.choose(n)))
}

func (m *Machine) self(g *goroutine, in *code.Instr) control { return g.yield(in, code.Int(g.id)) }

func (m *Machine) schedule(g *goroutine, in *code.Instr) control {
	id, value := m.arg(g, in, 0).Int(), m.arg(g, in, 1).Int()
	switch {
	case id < 0 || id >= len(m.goroutines):
		m.throwPlain("there is no such goroutine")
	case !m.operate(g):
		return pause
	case in.Op == code.OpSetCPU:
		m.own(id).cpu = uint8(value)
	default:
		m.own(id).priority = int32(max(-1<<30, min(value, 1<<30)))
	}
	m.result.Changed = true
	return proceed
}
