// Package heap is the machine's memory, and the values that live in it: strings,
// interfaces and maps. It knows nothing of goroutines.
package heap

import (
	"fmt"
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// Cell is the machine's word.
type Cell = code.Cell

// Heap is an array of cells. Its first part is static: those objects never
// move, and a snapshot records only the cells of it that have ever been written.
// That part is the image that the heap began with, and then any objects that have been pinned.
type Heap struct {
	Program *code.Program
	Cells   []Cell
	// Static is the length of the static part, and Dirty lists the cells of it that have ever been written.
	Static int
	Dirty  []uint32
	// Work measures the computing done so far, in units of about one instruction. Budgets count it in place of time.
	Work int64
	// Lowest is the lowest address that has been written since it was last set.
	Lowest uint32
	// Namer, if not nil, gives each new object a name, which stays with it when it moves.
	Namer func(site int32) uint32
	// Use is told of each tagged cell whose value is needed, and says whether to go on.
	Use func(Cell) bool

	limit   int // on live cells
	image   []Cell
	floor   *floor
	floors  map[uint64]*floor // by id
	isDirty []bool
	live    int // the size of the rest after the last collection
	spare   []Cell
}

// New makes a heap whose static part is image, and which may keep limit more cells alive.
func New(program *code.Program, image []Cell, limit int) *Heap {
	const room = 256 // cells, which most searches never outgrow
	return &Heap{
		Program: program, Cells: append(make([]Cell, 0, len(image)+room), image...), Static: len(image), Lowest: math.MaxUint32,
		limit: limit, image: image, floor: &floor{}, isDirty: make([]bool, len(image)),
	}
}

// Known gives a cell whose value is about to decide something, without its tag.
// Everything that looks at a value, and doesn't only copy it, gets it here.
func (h *Heap) Known(c Cell) Cell {
	if c.X&code.Tag == 0 {
		return c
	}
	return h.untag(c)
}

// untag is kept apart so that Known is small enough to be inlined.
//
//go:noinline
func (h *Heap) untag(c Cell) Cell {
	if !h.Use(c) {
		fault.Abandon()
	}
	return Cell{N: c.N}
}

// Int reads the integer at an address.
func (h *Heap) Int(address uint32) int { return h.Known(h.Cells[address]).Int() }

// Size is the number of cells in an object.
func (h *Heap) Size(object uint32) int { return int(uint32(h.Cells[object-1].N)) }

// Site tells where an object was allocated, as an index of Program.Sites.
func (h *Heap) Site(object uint32) uint32 { return h.Cells[object-1].X }

// Name is what the Namer called an object, or the address of a static one.
func (h *Heap) Name(object uint32) uint32 {
	if int(object) <= h.Static {
		return object
	}
	return uint32(h.Cells[object-1].N >> 32)
}

// Object gives the cells of an object, in place.
func (h *Heap) Object(object uint32) []Cell { return h.Cells[object:][:h.Size(object)] }

// Elements gives the cells of a slice or string whose elements have a size, in place.
func (h *Heap) Elements(s Cell, size int) []Cell {
	s = h.Known(s)
	return h.Cells[s.R+s.X:][:s.Len()*size]
}

// Base is what a static cell held before it was first written.
func (h *Heap) Base(address uint32) Cell {
	if int(address) < len(h.image) {
		return h.image[address]
	}
	return h.floor.cells[int(address)-len(h.image)]
}

// InImage reports whether an object has its address in every state of the heap.
func (h *Heap) InImage(object uint32) bool { return int(object) <= len(h.image) }

// Allocate makes a zeroed object. Slices of Cells don't outlive the call.
func (h *Heap) Allocate(size int, site int32) uint32 {
	// Garbage is collected only between instructions, so there is room beyond the limit.
	const headroom = 4
	start := len(h.Cells)
	if start-h.Static+size > headroom*max(h.limit, code.MaxObject) {
		fault.RunOutOfMemory()
	}
	h.Cells = slices.Grow(h.Cells, size+1)[:start+size+1]
	clear(h.Cells[start:])
	h.Cells[start] = Cell{N: uint64(size), X: uint32(site)}
	if h.Namer != nil {
		h.Cells[start].N |= uint64(h.Namer(site)) << 32
	}
	h.Work += int64(size) / 2
	return uint32(start + 1)
}

// Request is Allocate for a count of elements that the program names. One large object is no sign of endless allocation.
func (h *Heap) Request(count, size int, site int32) uint32 {
	if size > 0 && count > h.limit/2/size {
		fault.Refuse(fmt.Sprintf("an allocation of %d elements", count))
	}
	return h.Allocate(count*size, site)
}

// Box makes an object that holds a copy of cells.
func (h *Heap) Box(cells []Cell) uint32 {
	if len(cells) == 0 {
		return 0
	}
	object := h.Allocate(len(cells), code.MachineSite)
	copy(h.Cells[object:], cells)
	return object
}

// Set writes one cell.
func (h *Heap) Set(address uint32, value Cell) {
	if h.Cells[address] != value {
		h.Writable(address, 1)[0] = value
	}
}

// Add changes the integer at an address.
func (h *Heap) Add(address uint32, delta int) { h.Set(address, code.Int(h.Int(address)+delta)) }

// Writable gives n cells that are about to be written.
func (h *Heap) Writable(address uint32, n int) []Cell {
	for a := int(address); a < h.Static && a < int(address)+n; a++ {
		if !h.isDirty[a] {
			h.isDirty[a] = true
			h.Dirty = append(h.Dirty, uint32(a))
		}
	}
	h.Lowest = min(h.Lowest, address)
	h.Work += int64(n) / 4
	return h.Cells[address:][:n]
}
