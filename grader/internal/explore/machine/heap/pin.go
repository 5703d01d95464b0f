package heap

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// floor is a set of pinned objects, which follow the image in the static part.
// States that were set up in different ways stand on different floors.
type floor struct {
	// id hashes cells. It is 0 for the empty floor of a heap that has yet to pin.
	id uint64
	// cells are as they were pinned, but for any that had a tag or referred to an object that can move. Those are zero.
	cells []Cell
	// dirty holds Heap.Dirty while the heap stands on another floor.
	dirty []uint32
}

// Floor identifies the objects that have been pinned, as they were then. It is 0 until Pin is called.
func (h *Heap) Floor() uint64 { return h.floor.id }

// Pin is Collect, but also makes static the objects that the holders lead to through pinnable sites alone.
// They then cost nothing to save or hash until they are written, and are never freed. A state may be pinned once.
func (h *Heap) Pin(holders, roots Roots, pinnable func(site uint32) bool) {
	h.spare = h.spare[:0]
	gather := func(c *Cell) {
		if int(c.R) > h.Static && pinnable(h.Site(c.R)) {
			h.evacuate(c.R)
		}
	}
	holders(gather)
	for i := 0; i < len(h.spare); i++ {
		gather(&h.spare[i])
	}
	size := len(h.spare)
	h.finishCollection(roots)

	// Moving to a floor undoes every write to the static part, so those are made again.
	addresses, values := slices.Clone(h.Dirty), make([]Cell, len(h.Dirty))
	for i, address := range addresses {
		values[i] = h.Cells[address]
	}
	pinned := slices.Clone(h.spare[:size])
	for i, c := range pinned {
		if c.Tagged() || int(c.R) > h.Static+size {
			addresses, values = append(addresses, uint32(h.Static+i)), append(values, c)
			pinned[i] = Cell{}
		}
	}
	h.standOn(h.floorOf(pinned))
	h.Cells = append(h.Cells, h.spare[size:]...)
	h.live -= size
	for i, address := range addresses {
		h.Set(address, values[i])
	}
}

// floorOf gives the same floor for the same cells, so that a state is the same by whichever way it is reached.
func (h *Heap) floorOf(cells []Cell) *floor {
	id := uint64(len(cells))
	for _, c := range cells {
		id = code.Mix(id^uint64(c.X)^uint64(c.R)<<32, c.N)
	}
	id |= 1
	if h.floors == nil {
		h.floors = map[uint64]*floor{}
	}
	if h.floors[id] == nil {
		h.floors[id] = &floor{id: id, cells: cells}
	}
	return h.floors[id]
}

// standOn leaves the heap with just the image and a floor, both unwritten.
func (h *Heap) standOn(f *floor) {
	for _, address := range h.Dirty {
		h.isDirty[address] = false
		h.Cells[address] = h.Base(address)
	}
	h.floor.dirty = h.Dirty
	h.floor, h.Dirty = f, f.dirty
	h.Cells = append(h.Cells[:len(h.image)], f.cells...)
	h.Static = len(h.Cells)
	missing := h.Static - len(h.isDirty)
	if missing > 0 {
		h.isDirty = append(h.isDirty, make([]bool, missing)...)
	}
	for _, address := range h.Dirty {
		h.isDirty[address] = true
	}
	h.Work += int64(len(f.cells)) / 8
}
