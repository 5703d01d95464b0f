package heap

import "example.com/synclab/grader/internal/explore/machine/fault"

// Roots visits each cell outside the heap that may refer to an object.
type Roots func(visit func(*Cell))

// Littered reports whether a collection is due, if slack cells of garbage may pile up.
// The allowance grows with what is alive, so that collecting takes constant time for each cell.
func (h *Heap) Littered(slack int) bool { return len(h.Cells)-h.Static > h.live+h.live/2+slack }

// Collect keeps what the roots and the static part lead to (Cheney, 1970). Objects move.
func (h *Heap) Collect(roots Roots) {
	h.spare = h.spare[:0]
	h.finishCollection(roots)
}

// evacuate copies an object to the end of spare, if it isn't there yet, and gives the address that it is to have.
func (h *Heap) evacuate(object uint32) uint32 {
	header := &h.Cells[object-1]
	if header.R == 0 {
		start := len(h.spare)
		h.spare = append(h.spare, h.Cells[object-1:object+uint32(header.N)]...)
		header.R = uint32(h.Static + start + 1)
	}
	return header.R
}

// finishCollection evacuates the rest of what is alive, and puts it all in place.
func (h *Heap) finishCollection(roots Roots) {
	forward := func(c *Cell) {
		if int(c.R) > h.Static {
			c.R = h.evacuate(c.R)
		}
	}
	for _, address := range h.Dirty {
		forward(&h.Cells[address])
	}
	roots(forward)
	for i := 0; i < len(h.spare); i++ {
		object := h.spare[i].R
		if int(object) > h.Static {
			moved := h.evacuate(object) // which may move spare
			h.spare[i].R = moved
		}
	}
	h.Cells = append(h.Cells[:h.Static], h.spare...)
	h.live = len(h.spare)
	h.Work += 2 * int64(h.live)
}

// Live is the number of cells that the last collection kept.
func (h *Heap) Live() int { return h.live }

// CheckLimit ends a program that kept too much at the last collection.
func (h *Heap) CheckLimit() {
	if h.live > h.limit {
		fault.RunOutOfMemory()
	}
}

// Reach is a growing set of objects: those that the static part and the marked cells lead to.
type Reach struct {
	h       *Heap
	reached map[uint32]bool
}

// NewReach starts with what the static part leads to.
func (h *Heap) NewReach() Reach {
	r := Reach{h, map[uint32]bool{}}
	for _, address := range h.Dirty {
		r.Mark(&h.Cells[address])
	}
	return r
}

// Mark adds all that a cell leads to.
func (r Reach) Mark(root *Cell) {
	for todo := []uint32{root.R}; len(todo) > 0; {
		object := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if int(object) <= r.h.Static || r.reached[object] {
			continue
		}
		r.reached[object] = true
		for _, c := range r.h.Object(object) {
			if c.R != 0 {
				todo = append(todo, c.R)
			}
		}
		r.h.Work += int64(r.h.Size(object)) + 8
	}
}

// Has reports whether what a cell refers to is in the set.
func (r Reach) Has(c Cell) bool { return c.R != 0 && (int(c.R) <= r.h.Static || r.reached[c.R]) }
