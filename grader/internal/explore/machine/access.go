package machine

import "example.com/synclab/grader/internal/explore/code"

// Access is a step's use of memory that others may reach.
type Access struct {
	Address, Size uint32
	Write, Atomic bool
	// Instr is the ID of the instruction.
	Instr uint32
	class uint32
}

// Races reports whether two accesses race, if they are the next of two goroutines.
func (a Access) Races(b Access) bool {
	return a.Address < b.Address+b.Size && b.Address < a.Address+a.Size && (a.Write || b.Write) && (!a.Atomic || !b.Atomic)
}

// OnData reports whether the access is to a check.Data.
func (a Access) OnData() bool { return a.class == 0 }

// classes gives the classes of n cells of an object, as a pattern and a range in it.
func (m *Machine) classes(object uint32, offset, n int) (pattern []uint32, first, count int) {
	pattern = m.Program.Sites[m.heap[object-1].X].Classes
	if offset >= len(pattern) {
		offset %= len(pattern)
	}
	return pattern, offset, min(n, len(pattern))
}

// touch asks to make a plain access. If it can't, the step ends before it.
func (m *Machine) touch(g *goroutine, in *code.Instr, object uint32, offset, n int, write bool) bool {
	if object > m.fresh || n == 0 || m.alive == 1 || g.ghost() {
		return true
	}
	return m.access(in, object, offset, n, write)
}

func (m *Machine) access(in *code.Instr, object uint32, offset, n int, write bool) bool {
	k := m.Knowledge
	if m.visible && (write || k.Cautious || k.Unreduced) {
		return false
	}
	pattern, first, count := m.classes(object, offset, n)
	for i := range count {
		class := pattern[(first+i)%len(pattern)]
		switch {
		case m.visible && k.written[class]:
			return false
		case m.visible: // no one writes it, so it can't matter when it is read
			m.trusted[class] = true
		case write:
			m.written(class)
		}
		m.raced = m.raced || k.racy[class] || k.Unreduced
	}
	if !m.visible {
		m.record(Access{object + uint32(offset), uint32(n), write, false, in.ID, pattern[first]})
	}
	return true
}

// touchAtomically notes an access by a primitive, which races only with plain ones.
func (m *Machine) touchAtomically(in *code.Instr, at Cell, write bool) {
	if at.R == 0 {
		m.throwNil()
	}
	if m.alive == 1 {
		return
	}
	pattern, first, _ := m.classes(at.R, int(at.N), 1)
	if write {
		m.written(pattern[first])
	}
	if !m.visible && at.R <= m.fresh {
		m.record(Access{at.Address(), 1, write, true, in.ID, pattern[first]})
	}
}

func (m *Machine) written(class uint32) {
	if !m.Knowledge.written[class] {
		m.Knowledge.written[class] = true
		m.Learned = m.Learned || m.trusted[class]
	}
}

func (m *Machine) record(a Access) {
	const recent, most = 8, 1 << 12
	list := m.result.Accesses
	if m.result.Moved {
		return // addresses no longer mean what they did in the state before
	}
	for i := len(list) - 1; i >= 0 && i >= len(list)-recent; i-- {
		if last := &list[i]; last.Instr == a.Instr && last.Write == a.Write && last.Address <= a.Address && a.Address <= last.Address+last.Size {
			last.Size = max(last.Size, a.Address+a.Size-last.Address) // a loop over an array
			return
		}
	}
	if len(list) < most {
		m.result.Accesses = append(list, a)
	} else {
		m.result.Approximate = true
	}
}

// afterAccess ends an instruction that may have touched a racy variable.
func (m *Machine) afterAccess() {
	if m.raced {
		m.raced = false
		m.publish()
	}
}
