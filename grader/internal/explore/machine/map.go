package machine

import (
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// A map is an object of three cells: its table (with the number of slots in N),
// its length, and how many slots are not vacant. A slot is a state, a key and a
// value. A small table is filled from the front, as Go's is; a large one is hashed.
const (
	mapTable, mapLength, mapFilled, mapSize = 0, 1, 2, 3
	vacant, occupied, deleted               = 0, 1, 2
	smallTable                              = 8
)

func slotSize(t *code.Type) int { return 1 + t.Key.Size + t.Elem.Size }

func (m *Machine) slot(t *code.Type, table Cell, i int) []Cell {
	return m.heap[int(table.R)+i*slotSize(t):][:slotSize(t)]
}

func (m *Machine) touchMap(g *goroutine, in *code.Instr, object uint32, write bool) bool {
	return !in.Tracked || object == 0 || m.touch(g, in, object, mapTable, 1, write)
}

func (m *Machine) makeMap(g *goroutine, in *code.Instr) control {
	return g.yield(in, Cell{R: m.allocate(mapSize, in.M)})
}

// hashKey leaves out addresses, which change.
func (m *Machine) hashKey(t *code.Type, key []Cell, h uint64) uint64 {
	switch t.Kind {
	case code.KindFloat, code.KindComplex:
		if toFloat(key[0]) == 0 {
			return h
		}
	case code.KindString:
		for _, c := range m.elements(key[0], 1) {
			h = mix(h, c.N)
		}
		m.Work += int64(key[0].Len())
		return h
	case code.KindInterface:
		dynamic, value := m.Dynamic(key[0])
		if dynamic == nil {
			return h
		}
		if !dynamic.Comparable {
			m.throw("hash of unhashable type " + dynamic.Name)
		}
		defer m.nest()()
		return m.hashKey(dynamic, value, h)
	case code.KindArray:
		for offset := 0; offset < t.Size; offset += t.Elem.Size {
			h = m.hashKey(t.Elem, key[offset:], h)
		}
		return h
	case code.KindStruct:
		for _, field := range t.Fields {
			if field.Name != "_" {
				h = m.hashKey(field.Type, key[field.Offset:], h)
			}
		}
		return h
	}
	return mix(h, key[0].N)
}

// find gives the slot that holds key, or else a free one, or else -1.
func (m *Machine) find(t *code.Type, table Cell, key []Cell) (index int, found bool) {
	slots, start, free := table.Int(), m.hashKey(t.Key, key, 0), -1
	if slots <= smallTable {
		start = 0
	}
	for probe := range slots {
		i := int((start + uint64(probe)) & uint64(slots-1))
		slot := m.slot(t, table, i)
		m.Work += 2
		switch {
		case slot[0].N == occupied && m.equal(t.Key, slot[1:], key):
			return i, true
		case slot[0].N != occupied && free < 0:
			free = i
		}
		if slot[0].N == vacant && slots > smallTable {
			break
		}
	}
	return free, false
}

func (m *Machine) table(object uint32) Cell {
	if object == 0 {
		return Cell{}
	}
	return m.heap[object+mapTable]
}

func (m *Machine) lookup(g *goroutine, in *code.Instr) control {
	t, object := in.Type, m.get(g, in.A).R
	if !m.touchMap(g, in, object, false) {
		return pause
	}
	i, found := m.find(t, m.table(object), m.cells(g, in.B, t.Key.Size))
	dst := m.cells(g, in.Dst, t.Elem.Size+int(in.N))
	if clear(dst); found {
		copy(dst, m.slot(t, m.table(object), i)[1+t.Key.Size:])
	}
	if in.N == 1 {
		dst[t.Elem.Size] = code.Bool(found)
	}
	return proceed
}

func (m *Machine) add(address uint32, delta int) {
	m.set(address, code.Int(m.heap[address].Int()+delta))
}

func (m *Machine) update(g *goroutine, in *code.Instr) control {
	t, object := in.Type, m.get(g, in.A).R
	if object == 0 {
		m.throwPlain("assignment to entry in nil map")
	}
	if !m.touchMap(g, in, object, true) {
		return pause
	}
	key := m.cells(g, in.B, t.Key.Size)
	i, found := m.find(t, m.table(object), key)
	if slots := m.table(object).Int(); !found && (i < 0 || slots > smallTable && 2*m.heap[object+mapFilled].Int() >= slots) {
		m.rebuild(t, object)
		i, _ = m.find(t, m.table(object), key)
	}
	slot := m.writable(m.table(object).R+uint32(i*slotSize(t)), slotSize(t))
	if !found {
		m.add(object+mapLength, 1)
	}
	if slot[0].N == vacant {
		m.add(object+mapFilled, 1)
	}
	slot[0].N = occupied
	copy(slot[1+copy(slot[1:], key):], m.cells(g, in.C, t.Elem.Size))
	return proceed
}

func (m *Machine) rebuild(t *code.Type, object uint32) {
	old, length := m.table(object), m.heap[object+mapLength].Int()
	slots := 2
	for slots <= length || slots > smallTable && slots < 3*length {
		slots *= 2
	}
	table := Cell{R: m.allocate(slots*slotSize(t), 0), N: uint64(slots)}
	for i := range old.Int() {
		if slot := m.slot(t, old, i); slot[0].N == occupied {
			free, _ := m.find(t, table, slot[1:])
			copy(m.slot(t, table, free), slot)
		}
	}
	m.set(object+mapTable, table)
	m.set(object+mapFilled, code.Int(length))
}

func (m *Machine) deleteOp(g *goroutine, in *code.Instr) control {
	t, object := in.Type, m.get(g, in.A).R
	if !m.touchMap(g, in, object, true) {
		return pause
	}
	table := m.table(object)
	if i, found := m.find(t, table, m.cells(g, in.B, t.Key.Size)); found {
		slot := m.writable(table.R+uint32(i*slotSize(t)), slotSize(t))
		if clear(slot); table.Int() > smallTable {
			slot[0].N = deleted
		} else {
			m.add(object+mapFilled, -1)
		}
		m.add(object+mapLength, -1)
	}
	return proceed
}

func (m *Machine) clearMap(g *goroutine, in *code.Instr) control {
	object := m.get(g, in.A).R
	if !m.touchMap(g, in, object, true) {
		return pause
	}
	if object != 0 {
		table := m.table(object)
		clear(m.writable(table.R, table.Int()*slotSize(in.Type))) // an iteration may still hold it
		clear(m.writable(object, mapSize))
	}
	return proceed
}

func (m *Machine) mapLen(g *goroutine, in *code.Instr) control {
	object := m.get(g, in.A).R
	switch {
	case !m.touchMap(g, in, object, false):
		return pause
	case object == 0:
		return g.yield(in, Cell{})
	}
	return g.yield(in, m.heap[object+mapLength])
}

// occupiedSlots lists at most so many of the slots of a map that hold an entry.
func (m *Machine) occupiedSlots(t *code.Type, object uint32, most int) (slots []int) {
	table := m.table(object)
	for i := 0; i < table.Int() && len(slots) < most; i++ {
		if m.slot(t, table, i)[0].N == occupied {
			slots = append(slots, i)
		}
	}
	m.Work += int64(table.Int())
	return slots
}

// rangeOp starts an iteration. As in Go, one over a map may start at any entry.
func (m *Machine) rangeOp(g *goroutine, in *code.Instr) control {
	operand := m.get(g, in.A)
	iterator := []Cell{operand, {}, {}, {}}
	if in.Type.Kind == code.KindMap {
		slots := m.occupiedSlots(in.Type, operand.R, math.MaxInt)
		chooses := len(slots) > 1 && !g.ghost()
		if chooses && !m.mayChoose(g) || !m.touchMap(g, in, operand.R, false) {
			return pause
		}
		if iterator[1] = m.table(operand.R); chooses {
			iterator[2] = code.Int(slots[m.random(uint64(len(slots)))])
		}
	}
	copy(m.cells(g, in.Dst, len(iterator)), iterator)
	return proceed
}

func (m *Machine) nextKey(g *goroutine, in *code.Instr) control {
	t, iterator := in.Type, m.cells(g, in.A, 4)
	object, table, start, visited := iterator[0].R, iterator[1], iterator[2].N, &iterator[3].N
	if !m.touchMap(g, in, object, false) {
		return pause
	}
	dst := m.cells(g, in.Dst, slotSize(t))
	for clear(dst); *visited < table.N && dst[0].N != occupied; *visited++ {
		slot := m.slot(t, table, int((start+*visited)%table.N))
		if current := m.table(object); slot[0].N == occupied && current.R != table.R && m.equal(t.Key, slot[1:], slot[1:]) {
			i, found := m.find(t, current, slot[1:]) // the map has grown, and may have changed since
			if !found {
				continue
			}
			slot = m.slot(t, current, i)
		}
		if slot[0].N == occupied {
			copy(dst, slot)
		}
	}
	return proceed
}

// Entry is a key of a map and its value.
type Entry struct{ Key, Value []Cell }

// Entries lists at most so many of a map's entries, in the order of their keys where those have one.
func (m *Machine) Entries(t *code.Type, value Cell, most int) []Entry {
	var entries []Entry
	for _, i := range m.occupiedSlots(t, value.R, most) {
		slot := m.slot(t, m.table(value.R), i)
		entries = append(entries, Entry{slot[1 : 1+t.Key.Size], slot[1+t.Key.Size:]})
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return m.sortOrder(t.Key, a.Key, b.Key) })
	return entries
}

func (m *Machine) sortOrder(t *code.Type, a, b []Cell) (order int) {
	switch t.Kind {
	case code.KindBool, code.KindInt, code.KindFloat, code.KindString:
		return m.compare(t, a[0], b[0])
	case code.KindStruct:
		for i := 0; i < len(t.Fields) && order == 0; i++ {
			order = m.sortOrder(t.Fields[i].Type, a[t.Fields[i].Offset:], b[t.Fields[i].Offset:])
		}
	case code.KindArray:
		for offset := 0; offset < t.Size && order == 0; offset += t.Elem.Size {
			order = m.sortOrder(t.Elem, a[offset:], b[offset:])
		}
	}
	return order
}
