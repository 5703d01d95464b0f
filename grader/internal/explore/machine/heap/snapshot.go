package heap

import "slices"

// Snapshot is a saved heap, good only for the heap that saved it.
type Snapshot struct {
	dynamic, dirty []Cell
	live           int
	floor          *floor
}

// Size is the number of cells that a snapshot holds.
func (s *Snapshot) Size() int { return cap(s.dynamic) + len(s.dirty) }

// Save records the heap in s, whose storage it reuses.
func (h *Heap) Save(s *Snapshot) {
	size := len(h.Cells) - h.Static
	if cap(s.dynamic) < size {
		s.dynamic = make([]Cell, 0, size+size/8) // the next state that it holds may be a little larger
	}
	s.dynamic = append(s.dynamic[:0], h.Cells[h.Static:]...)
	s.dirty = slices.Grow(s.dirty[:0], len(h.Dirty))
	for _, address := range h.Dirty {
		s.dirty = append(s.dirty, h.Cells[address])
	}
	s.live = h.live
	s.floor = h.floor
	h.Work += int64(len(s.dynamic)+len(s.dirty)) / 4
}

// Restore goes back to a saved heap.
func (h *Heap) Restore(s *Snapshot) {
	if s.floor != h.floor {
		h.standOn(s.floor)
	}
	h.Cells = append(h.Cells[:h.Static], s.dynamic...)
	for i, address := range h.Dirty {
		if i < len(s.dirty) {
			h.Cells[address] = s.dirty[i]
		} else {
			h.Cells[address] = h.Base(address)
		}
	}
	h.live = s.live
	h.Work += int64(len(s.dynamic)+len(h.Dirty)) / 8
}
