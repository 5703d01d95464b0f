package machine

import (
	"math"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// useMap asks for an access to the map that is an instruction's first operand. A map races as a whole.
func (m *Machine) useMap(g *goroutine, in *code.Instr, write bool) (heap.Map, bool) {
	table := m.Heap.Map(in.Type, m.raw(g, in.A))
	return table, m.touch(g, in, table.Object, 0, 1, write)
}

func (m *Machine) makeMap(g *goroutine, in *code.Instr) control {
	return g.yield(in, m.Heap.NewMap(m.get(g, in.A).Int(), in.M))
}

func (m *Machine) lookup(g *goroutine, in *code.Instr) control {
	table, ok := m.useMap(g, in, false)
	if !ok {
		return pause
	}
	value, found := table.Get(m.cells(g, in.B, in.Type.Key.Size))
	size := in.Type.Elem.Size
	dst := m.cells(g, in.Dst, size+int(in.N))
	clear(dst)
	copy(dst, value)
	if in.N == 1 {
		dst[size] = code.Bool(found)
	}
	return proceed
}

func (m *Machine) update(g *goroutine, in *code.Instr) control {
	table, ok := m.useMap(g, in, true)
	switch {
	case !ok:
		return pause
	case table.Object == 0:
		fault.ThrowPlain("assignment to entry in nil map")
	}
	table.Put(m.cells(g, in.B, in.Type.Key.Size), m.cells(g, in.C, in.Type.Elem.Size))
	return proceed
}

func (m *Machine) deleteOp(g *goroutine, in *code.Instr) control {
	table, ok := m.useMap(g, in, true)
	if !ok {
		return pause
	}
	table.Delete(m.cells(g, in.B, in.Type.Key.Size))
	return proceed
}

func (m *Machine) clearMap(g *goroutine, in *code.Instr) control {
	table, ok := m.useMap(g, in, true)
	if !ok {
		return pause
	}
	table.Clear()
	return proceed
}

func (m *Machine) mapLen(g *goroutine, in *code.Instr) control {
	table, ok := m.useMap(g, in, false)
	if !ok {
		return pause
	}
	return g.yield(in, code.Int(table.Len()))
}

// The cells of an iterator. One over a string has the string and a position.
const (
	rangeOperand = iota
	rangeTable   // the map's table when the iteration began
	rangeStart   // the slot that it began at
	rangeVisited // how many slots it has passed
	rangeLength  // the map's length when it last looked
	rangeCells
)

const largeRange = "a range over a large map may take any order, and only some were tried"

// rangeOp starts an iteration. As in Go, one over a small map starts at any entry, and goes round the slots.
func (m *Machine) rangeOp(g *goroutine, in *code.Instr) control {
	iterator := [rangeCells]Cell{rangeOperand: m.get(g, in.A)}
	if in.Type.Kind == code.KindMap {
		table := m.Heap.Map(in.Type, iterator[rangeOperand])
		slots := table.Occupied(math.MaxInt)
		chooses := len(slots) > 1 && !g.ghost()
		if chooses && !m.may(g, Choose) || !m.touch(g, in, table.Object, 0, 1, false) {
			return pause
		}
		iterator[rangeTable] = table.Table()
		iterator[rangeLength] = code.Int(len(slots))
		if chooses {
			iterator[rangeStart] = code.Int(slots[m.choose(Any, uint64(len(slots)), in.ID)])
		}
		if chooses && len(slots) > 2 && table.Hashed() {
			m.Effects.Partial = largeRange
		}
	}
	copy(m.cells(g, in.Dst, rangeCells), iterator[:])
	return proceed
}

func (m *Machine) nextKey(g *goroutine, in *code.Instr) control {
	table, ok := m.useMap(g, in, false)
	if !ok {
		return pause
	}
	h, iterator := m.Heap, m.cells(g, in.A, rangeCells)
	slots, start, visited := h.Known(iterator[rangeTable]), h.Known(iterator[rangeStart]).Int(), h.Known(iterator[rangeVisited]).Int()
	if now := table.Table(); slots.N <= heap.SmallMap && now.N <= heap.SmallMap && now.N > slots.N && start == 0 {
		slots = now // Go's small table has all its slots from the start, so the new ones are still ahead
	}
	if table.Len() > h.Known(iterator[rangeLength]).Int() && !g.ghost() {
		m.Effects.Partial = "an entry that is added during a range may or may not be visited, and only some ways were tried"
	}
	dst := m.cells(g, in.Dst, 1+in.Type.Key.Size+in.Type.Elem.Size)
	clear(dst)
	for found := false; !found && visited < slots.Int(); visited++ {
		var entry heap.Entry
		entry, found = table.At(slots, (start+visited)%slots.Int())
		if found {
			dst[0] = code.Bool(true)
			copy(dst[1+copy(dst[1:], entry.Key):], entry.Value)
		}
	}
	iterator[rangeTable], iterator[rangeVisited], iterator[rangeLength] = slots, code.Int(visited), code.Int(table.Len())
	return proceed
}
