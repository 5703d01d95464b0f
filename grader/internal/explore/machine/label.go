package machine

import "example.com/synclab/grader/internal/explore/code"

// BlankLabels has the machine put zero in place of the values that the compiler has proved are only
// printed, wherever one goroutine could hand them to another. Only what is printed changes.
func (m *Machine) BlankLabels() { m.blanking = true }

func (m *Machine) label(g *goroutine, in *code.Instr) control {
	if m.blanking {
		return g.yield(in, Cell{})
	}
	return g.yield(in, m.raw(g, in.A))
}

// retire is no access of the program's, so no one is told of it.
func (m *Machine) retire(g *goroutine, in *code.Instr) control {
	if m.blanking {
		m.Heap.Set(m.get(g, in.A).Address(), Cell{})
	}
	return proceed
}
