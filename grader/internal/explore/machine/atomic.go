package machine

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

func (m *Machine) atomicOp(g *goroutine, in *code.Instr) control {
	at := m.pointerArg(g, in, 0)
	if !m.operate(g, Operation, in, at, in.Op != code.OpAtomicLoad) {
		return pause
	}
	m.visitDoorway(g, at)
	old := m.Heap.Cells[at.Address()]
	if in.Op == code.OpAtomicLoad {
		return g.yield(in, old)
	}
	value, result := m.raw(g, in.Args[len(in.Args)-1].Register), old
	if in.Type.Kind == code.KindInterface {
		checkValue(in, m.Heap.Known(old), m.Heap.Known(value))
	}
	switch in.Op {
	case code.OpAtomicStore:
		m.storeAtomically(at, value)
		return proceed
	case code.OpAtomicCAS:
		if !m.same(in, old, m.raw(g, in.Args[1].Register)) {
			return g.yield(in, code.Bool(false))
		}
		result = code.Bool(true)
	case code.OpAtomicAdd:
		value = m.computed(code.OpAdd, in, old, value, wrap(old.N+value.N, in))
		result = value
	case code.OpAtomicAnd:
		value = m.computed(code.OpAnd, in, old, value, old.N&value.N)
	case code.OpAtomicOr:
		value = m.computed(code.OpOr, in, old, value, old.N|value.N)
	}
	m.storeAtomically(at, value)
	return g.yield(in, result)
}

func (m *Machine) storeAtomically(at, value Cell) {
	m.Effects.Acted = m.Effects.Acted || m.Program.Demo && m.Heap.Cells[at.Address()] != value
	m.Heap.Set(at.Address(), value)
}

// same is the comparison of a compare-and-swap.
func (m *Machine) same(in *code.Instr, a, b Cell) bool {
	if in.Type.Kind > code.KindInt {
		return m.Heap.Equal(in.Type, []Cell{a}, []Cell{b})
	}
	return m.holds(m.computed(code.OpSame, in, a, b, code.Bool(a.N == b.N).N))
}

var valueVerbs = map[code.Op]string{code.OpAtomicStore: "store", code.OpAtomicSwap: "swap", code.OpAtomicCAS: "compare and swap"}

// checkValue enforces the rules of atomic.Value.
func checkValue(in *code.Instr, old, value Cell) {
	if value.X == 0 {
		fault.ThrowString("sync/atomic: " + valueVerbs[in.Op] + " of nil value into Value")
	}
	if old.X != 0 && old.X != value.X {
		fault.ThrowString("sync/atomic: " + valueVerbs[in.Op] + " of inconsistently typed value into Value")
	}
}
