package heap

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// A map is an object of these cells. Its table has the number of slots in N. A
// slot is a state, a key and a value. A small table is filled from the front, as
// Go's is; a large one is hashed.
const (
	mapTable   = iota
	mapLength  // its entries
	mapFilled  // its slots that are not vacant
	mapHashed  // whether Go would hash it, because of its size or the hint to make
	mapObjects // the size of the object
)

// The states of a slot.
const vacant, occupied, deleted = 0, 1, 2

// SmallMap is the most entries that Go keeps in the order of their slots.
const SmallMap = 8

// Map is a map of some type. The nil map has no Object.
type Map struct {
	h      *Heap
	t      *code.Type
	Object uint32
}

// Map gives the map that a cell of type t refers to.
func (h *Heap) Map(t *code.Type, c Cell) Map { return Map{h, t, h.Known(c).R} }

// NewMap makes a map with room for so many entries.
func (h *Heap) NewMap(hint int, site int32) Cell {
	object := h.Allocate(mapObjects, site)
	h.Cells[object+mapHashed] = code.Bool(hint > SmallMap)
	return Cell{R: object}
}

func (m Map) field(index uint32) int {
	if m.Object == 0 {
		return 0
	}
	return m.h.Int(m.Object + index)
}

// Len is the number of entries.
func (m Map) Len() int { return m.field(mapLength) }

// Hashed reports whether Go would order the entries by their hashes, which is any order at all.
func (m Map) Hashed() bool { return m.field(mapHashed) != 0 }

// Table is the present table, which an iteration holds on to.
func (m Map) Table() Cell {
	if m.Object == 0 {
		return Cell{}
	}
	return m.h.Known(m.h.Cells[m.Object+mapTable])
}

func (m Map) slotSize() int { return 1 + m.t.Key.Size + m.t.Elem.Size }

func (m Map) slotAddress(table Cell, i int) uint32 { return table.R + uint32(i*m.slotSize()) }

func (m Map) slot(table Cell, i int) []Cell {
	return m.h.Cells[m.slotAddress(table, i):][:m.slotSize()]
}

func (m Map) state(table Cell, i int) int { return m.h.Int(m.slotAddress(table, i)) }

// hashKey leaves out addresses, which change.
func (h *Heap) hashKey(t *code.Type, key []Cell, sum uint64, d *descent) uint64 {
	switch t.Kind {
	case code.KindFloat, code.KindComplex:
		if Float(h.Known(key[0])) == 0 { // of either sign
			return sum
		}
	case code.KindString:
		for _, c := range h.Elements(key[0], 1) {
			sum = code.Mix(sum, h.Known(c).N)
		}
		h.Work += int64(key[0].Len())
		return sum
	case code.KindInterface:
		dynamic, value := h.Dynamic(key[0])
		if dynamic == nil {
			return sum
		}
		if !dynamic.Comparable {
			fault.Throw("hash of unhashable type " + dynamic.Name)
		}
		h.descend(d)
		return h.hashKey(dynamic, value, sum, d)
	case code.KindArray:
		h.Work += int64(t.Size)
		for offset := 0; offset < t.Size; offset += t.Elem.Size {
			sum = h.hashKey(t.Elem, key[offset:], sum, d)
		}
		return sum
	case code.KindStruct:
		for _, field := range t.Fields {
			if field.Name != "_" {
				sum = h.hashKey(field.Type, key[field.Offset:], sum, d)
			}
		}
		return sum
	}
	return code.Mix(sum, h.Known(key[0]).N)
}

// find gives the slot that holds key, or else a free one, or else -1.
func (m Map) find(table Cell, key []Cell) (index int, found bool) {
	var d descent
	slots, start, free := table.Int(), m.h.hashKey(m.t.Key, key, 0, &d), -1
	if slots <= SmallMap {
		start = 0
	}
	for probe := range slots {
		i := int((start + uint64(probe)) & uint64(slots-1))
		state := m.state(table, i)
		m.h.Work += 2
		switch {
		case state == occupied && m.h.Equal(m.t.Key, m.slot(table, i)[1:], key):
			return i, true
		case state != occupied && free < 0:
			free = i
		}
		if state == vacant && slots > SmallMap {
			break
		}
	}
	return free, false
}

// Get gives the value for a key, in place.
func (m Map) Get(key []Cell) (value []Cell, found bool) {
	i, found := m.find(m.Table(), key)
	if !found {
		return nil, false
	}
	return m.slot(m.Table(), i)[1+m.t.Key.Size:], true
}

// Put sets the value for a key. Neither may be in the heap.
func (m Map) Put(key, value []Cell) {
	i, found := m.find(m.Table(), key)
	if slots := m.Table().Int(); !found && (i < 0 || slots > SmallMap && 2*m.field(mapFilled) >= slots) {
		m.rebuild()
		i, _ = m.find(m.Table(), key)
	}
	if !found {
		m.h.Add(m.Object+mapLength, 1)
	}
	if m.state(m.Table(), i) == vacant {
		m.h.Add(m.Object+mapFilled, 1)
	}
	slot := m.h.Writable(m.slotAddress(m.Table(), i), m.slotSize())
	slot[0] = code.Int(occupied)
	copy(slot[1:], key)
	copy(slot[1+len(key):], value)
}

// rebuild moves the entries to a table that has room: a hashed one is at most a third full.
func (m Map) rebuild() {
	old, length := m.Table(), m.Len()
	slots := 2
	for slots <= length || slots > SmallMap && slots < 3*length {
		slots *= 2
	}
	table := Cell{R: m.h.Allocate(slots*m.slotSize(), code.MachineSite), N: uint64(slots)}
	for i := range old.Int() {
		if m.state(old, i) == occupied {
			free, _ := m.find(table, m.slot(old, i)[1:])
			copy(m.slot(table, free), m.slot(old, i))
		}
	}
	m.h.Set(m.Object+mapTable, table)
	m.h.Set(m.Object+mapFilled, code.Int(length))
	if slots > SmallMap {
		m.h.Set(m.Object+mapHashed, code.Bool(true))
	}
}

// Delete removes a key.
func (m Map) Delete(key []Cell) {
	table := m.Table()
	i, found := m.find(table, key)
	if !found {
		return
	}
	slot := m.h.Writable(m.slotAddress(table, i), m.slotSize())
	clear(slot)
	if table.Int() > SmallMap {
		slot[0] = code.Int(deleted)
	} else {
		m.h.Add(m.Object+mapFilled, -1)
	}
	m.h.Add(m.Object+mapLength, -1)
}

// Clear removes every key.
func (m Map) Clear() {
	if m.Object != 0 {
		table := m.Table()
		clear(m.h.Writable(table.R, table.Int()*m.slotSize())) // an iteration may still hold it
		clear(m.h.Writable(m.Object, mapHashed))
	}
}

// Occupied lists at most so many of the slots that hold an entry.
func (m Map) Occupied(most int) (slots []int) {
	table := m.Table()
	for i := 0; i < table.Int() && len(slots) < most; i++ {
		if m.state(table, i) == occupied {
			slots = append(slots, i)
		}
	}
	m.h.Work += int64(table.Int())
	return slots
}

// Entry is a key of a map and its value, in place.
type Entry struct{ Key, Value []Cell }

// At gives the entry in a slot of a table that the map has, or once had, if the map still has that entry.
func (m Map) At(table Cell, i int) (Entry, bool) {
	if m.state(table, i) != occupied {
		return Entry{}, false
	}
	slot := m.slot(table, i)
	entry := Entry{slot[1 : 1+m.t.Key.Size], slot[1+m.t.Key.Size:]}
	if m.Table().R == table.R || !m.h.Equal(m.t.Key, entry.Key, entry.Key) { // a NaN can't be looked up
		return entry, true
	}
	value, found := m.Get(entry.Key)
	return Entry{entry.Key, value}, found
}

// Entries lists at most so many entries, in the order of their keys where those have one.
func (m Map) Entries(most int) []Entry {
	var entries []Entry
	for _, i := range m.Occupied(most) {
		entry, _ := m.At(m.Table(), i)
		entries = append(entries, entry)
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return m.h.Compare(m.t.Key, a.Key, b.Key) })
	return entries
}
