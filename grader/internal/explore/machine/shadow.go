package machine

import "example.com/synclab/grader/internal/explore/code"

// Shadow follows some of a program's values, by a tag in their cells. Copying a
// value copies its tag, and every other use of a tagged value is put to the
// Shadow. That is all that an abstraction, or an argument about a loop, needs
// of the machine. A run with no Shadow has no tags.
type Shadow interface {
	// Compute gives the cell for a result that has a tagged operand.
	Compute(c Computation) Cell
	// Tags reports whether Compute is to see the student's arithmetic on untagged operands too.
	Tags() bool
	// Input gives the cell for a value from outside the program: a random number
	// below n, or an observation. The source is as in Action, or is Observation.
	Input(source uint32, n uint64, value Cell) Cell
	// Branch gives the way to go on a tagged condition.
	Branch(condition Cell) bool
	// Use is told of any other use, such as an index. If it says no, the run is abandoned.
	Use(c Cell) bool
}

// Observation is the source of what a goroutine learns about others with no
// happens-before edge: that a TryLock, a select or a close would fail, or a channel's length.
const Observation uint32 = 0

// Computation is an operation that can't fail, with the result that its operands' N give.
type Computation struct {
	// Op is one of the operations on integers, or else OpArithmetic. Instr gives its width.
	Op           code.Op
	Instr        *code.Instr
	A, B, Result Cell
}

// SetShadow sets the Shadow, or with nil removes it. It gives the one before. Tags stay as they are.
func (m *Machine) SetShadow(s Shadow) (previous Shadow) {
	previous = m.shadow
	m.shadow = s
	m.tagging = s != nil && s.Tags()
	if s != nil {
		m.Heap.Use = s.Use
	}
	return previous
}

// follows reports whether the Shadow may want to see a computation. The inner loop asks this itself, which saves it a call.
func (m *Machine) follows(a, b Cell) bool { return m.tagging || (a.X|b.X)&code.Tag != 0 }

// computed gives the cell for a result.
func (m *Machine) computed(op code.Op, in *code.Instr, a, b Cell, result uint64) Cell {
	if !m.follows(a, b) {
		return Cell{N: result}
	}
	return m.shadowed(op, in, a, b, Cell{N: result})
}

func (m *Machine) shadowed(op code.Op, in *code.Instr, a, b, result Cell) Cell {
	if !a.Tagged() && !b.Tagged() && (!m.tagging || !in.Own && in.Op != code.OpRelease) {
		return result
	}
	const shadowWork = 4
	m.Heap.Work += shadowWork
	return m.shadow.Compute(Computation{op, in, a, b, result})
}

// holds decides a condition.
func (m *Machine) holds(condition Cell) bool {
	if condition.Tagged() {
		return m.shadow.Branch(condition)
	}
	return condition.N != 0
}

// less decides a < b for integers of an instruction's type.
func (m *Machine) less(in *code.Instr, a, b Cell) bool {
	return m.holds(m.computed(code.OpLess, in, a, b, code.Bool(below(a.N, b.N, in.Signed)).N))
}

func (m *Machine) input(source uint32, n uint64, value Cell) Cell {
	if m.shadow == nil {
		return value
	}
	return m.shadow.Input(source, n, value)
}

// observes reports whether an attempt that can succeed does.
func (m *Machine) observes() bool { return m.holds(m.input(Observation, 0, code.Bool(true))) }
