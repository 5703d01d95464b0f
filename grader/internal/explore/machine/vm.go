package machine

import (
	"fmt"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// This file holds the intrinsics of package vm that are about the process as a whole.

func (m *Machine) randomOp(g *goroutine, in *code.Instr) control {
	source := g.caller(in).ID
	m.running.action = Action{Kind: Draw, Source: source}
	if !m.ask(g) {
		return pause
	}
	// Drawing can't fail, so a tagged bound only makes the number depend on it.
	n := m.raw(g, in.Args[0].Register)
	number := m.input(source, n.N, Cell{N: m.choose(Number, n.N, source)})
	if n.Tagged() {
		number = m.shadowed(code.OpRandom, in, n, number, number)
	}
	return g.yield(in, number)
}

// Caller is the instruction whose ID is the Source of the Draw that a goroutine is at.
func (m *Machine) Caller(id int) *code.Instr { return m.goroutines.all[id].caller(m.Next(id)) }

// caller is the nearest call in the student's code that has led to an instruction, or else that instruction.
func (g *goroutine) caller(in *code.Instr) *code.Instr {
	const nearest = 8 // frames; the library's calls are shallow
	for depth := len(g.frames) - 1; depth >= max(0, len(g.frames)-nearest); depth-- {
		if f := g.frames[depth]; f.fn.Origin == code.Subject {
			return &f.fn.Code[f.pc]
		}
	}
	return in
}

func (m *Machine) namedGo(g *goroutine, in *code.Instr) control {
	if !m.may(g, Spawn) {
		return pause
	}
	child := m.spawn(g, false)
	child.name = m.scenario.nameID(m.Heap.String(m.arg(g, in, 0)))
	m.enter(child, m.arg(g, in, 1))
	m.announce(g, child)
	return proceed
}

func (m *Machine) becomeDaemon(g *goroutine, _ *code.Instr) control {
	g.daemon = true
	return proceed
}

func (m *Machine) countGoroutines(g *goroutine, in *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	count := 0
	for _, other := range m.goroutines.all {
		if other.state != done && !other.daemon && !other.in(m.Program.Outlive) {
			count++
		}
	}
	return g.yield(in, m.input(Observation, 0, code.Int(count)))
}

func (m *Machine) observesOp(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Bool(m.observes()))
}

func (m *Machine) exit(g *goroutine, in *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	m.use(g, Cell{}, Disturbs)
	status := m.arg(g, in, 0).Int()
	if status == 0 && g.id == 0 && g.tested { // os.Exit(m.Run()) is TestMain's return, and must hide no leak
		m.finish(g)
		return jumped
	}
	m.halted = true
	if status != 0 {
		m.emit(Panicked, g, nil)
		m.Effects.Crash = &fault.Fault{Kind: fault.FatalError, Message: fmt.Sprintf("exit status %d", status)}
	}
	return pause
}

func (m *Machine) fatalOp(g *goroutine, in *code.Instr) control {
	fault.Fatal(m.Heap.String(m.arg(g, in, 0)))
	return pause
}

func (m *Machine) refuseOp(g *goroutine, in *code.Instr) control {
	fault.Refuse(m.Heap.String(m.arg(g, in, 0)))
	return pause
}

func (m *Machine) partial(g *goroutine, in *code.Instr) control {
	m.Effects.Partial = m.Heap.String(m.arg(g, in, 0))
	return proceed
}

func (m *Machine) tracing(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Bool(m.Observe != nil))
}
