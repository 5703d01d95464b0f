package machine

import (
	"math"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/machine/heap"
	"example.com/synclab/grader/internal/stdlib"
)

// This file holds the intrinsics of package mirror that are about values. That package says what each does.

// A mirrorCall is a call of one of them.
type mirrorCall struct {
	*Machine
	g  *goroutine
	in *code.Instr
}

func (c mirrorCall) at(i int) Cell    { return c.arg(c.g, c.in, i) }
func (c mirrorCall) number(i int) int { return c.at(i).Int() }

// typ is the type that an argument names.
func (c mirrorCall) typ(i int) *code.Type {
	t := c.Program.Types[c.number(i)]
	if t == nil || t.Reflection == nil || t.Reflection.Kind == 0 || t.Size > code.MaxObject {
		fault.Refuse("reflection on this type")
	}
	return t
}

func (c mirrorCall) give(results ...Cell) control {
	copy(c.cells(c.g, c.in.Dst, len(results)), results)
	return proceed
}

// box is Heap.Box, but never gives nil.
func (c mirrorCall) box(cells []Cell) Cell {
	object := c.Heap.Allocate(len(cells), code.MachineSite)
	copy(c.Heap.Cells[object:], cells)
	return Cell{R: object}
}

// value gives the cells that a pointer points at, in place.
func (c mirrorCall) value(p Cell, size int) []Cell { return c.Heap.Cells[p.Address():][:size] }

func (m *Machine) reflectOp(g *goroutine, in *code.Instr) control {
	const work = 4
	m.Heap.Work += work
	c := mirrorCall{m, g, in}
	switch in.Text {
	case "Unpack":
		t, value := m.Heap.Dynamic(c.at(0))
		if t == nil {
			return c.give(Cell{}, Cell{})
		}
		return c.give(code.Int(int(t.ID)), c.box(value))
	case "Read", "Pack", "Copy":
		return c.read()
	case "Box":
		return c.give(c.box(m.cells(g, in.Args[0].Register, int(in.Args[0].Size))))
	case "New":
		return c.give(Cell{R: m.Heap.Request(c.number(0), c.number(1), code.MachineSite)})
	case "Offset":
		return c.give(Cell{R: c.at(0).R, N: c.at(0).N + c.at(1).N})
	case "Elements":
		return c.give(Cell{R: c.at(0).R, N: uint64(c.at(0).X)})
	case "Code":
		return c.give(Cell{N: c.at(0).N})
	case "Entry":
		return c.give(Cell{N: entryOf(c.number(0))})
	case "MakeSlice":
		return c.give(code.Slice(c.at(0).R, c.number(0), c.number(1), c.number(2)))
	case "Grown":
		return c.give(code.Int(grow(c.number(1), c.number(2), c.typ(0).ElemBytes)))
	case "CheckPointer":
		if p := c.at(1); p.R == 0 || m.Heap.Site(p.R) != code.MachineSite { // what reflect has made has no type on record
			m.Heap.CheckPointer(p, c.typ(0))
		}
		return proceed
	case "MakeMap":
		return c.give(m.Heap.NewMap(c.number(0), code.MachineSite))
	case "MapLen", "Entries", "Lookup", "Update":
		return c.useTable()
	}
	return c.aboutType()
}

// read does the intrinsics that start with a type, a pointer and whether that is shared.
func (c mirrorCall) read() control {
	t, from := c.typ(0), c.at(1)
	size := t.Size
	if c.in.Text == "Copy" {
		size *= c.number(4)
	}
	if c.number(2) != 0 && !c.touch(c.g, c.in, from.R, from.Int(), size, false) {
		return pause
	}
	switch c.in.Text {
	case "Read":
		return c.give(c.value(from, size)...)
	case "Pack":
		return c.give(c.Heap.Interface(t, c.value(from, size)))
	}
	to := c.at(3)
	if !c.touch(c.g, c.in, to.R, to.Int(), size, true) {
		return pause
	}
	copy(c.Heap.Writable(to.Address(), size), c.value(from, size))
	return proceed
}

// useTable does the intrinsics that start with the type of a map and the map.
func (c mirrorCall) useTable() control {
	t := c.typ(0)
	table := c.Heap.Map(t, c.at(1))
	chooses := c.in.Text == "Entries" && c.number(2) != 0 && table.Len() > 1 && !c.g.ghost() && !c.g.ignoresOrder()
	if chooses && !c.may(c.g, Choose) || !c.touch(c.g, c.in, table.Object, 0, 1, c.in.Text == "Update") {
		return pause
	}
	switch c.in.Text {
	case "MapLen":
		return c.give(code.Int(table.Len()))
	case "Entries":
		return c.entries(table, chooses)
	}
	key := slices.Clone(c.value(c.at(2), t.Key.Size))
	switch {
	case c.in.Text == "Lookup":
		if value, found := table.Get(key); found {
			return c.give(c.box(value))
		}
		return c.give(Cell{})
	case c.at(3).R == 0:
		table.Delete(key)
	case table.Object == 0:
		fault.ThrowPlain("assignment to entry in nil map")
	default:
		table.Put(key, slices.Clone(c.value(c.at(3), t.Elem.Size)))
	}
	return proceed
}

// entries takes the orders that rangeOp does.
func (c mirrorCall) entries(table heap.Map, chooses bool) control {
	slots := table.Occupied(math.MaxInt)
	if chooses {
		start := c.choose(Any, uint64(len(slots)), c.in.ID)
		slots = slices.Concat(slots[start:], slots[:start])
	}
	if chooses && len(slots) > 2 && table.Hashed() {
		c.Effects.Partial = largeRange
	}
	var cells []Cell
	for _, slot := range slots {
		entry, _ := table.At(table.Table(), slot)
		cells = append(append(cells, entry.Key...), entry.Value...)
	}
	return c.give(c.box(cells), code.Int(len(slots)))
}

// ignoresOrder reports whether package reflect has been called by encoding/json or the
// stand-in for go-cmp, whose results don't depend on the order of a map's keys.
func (g *goroutine) ignoresOrder() bool {
	for _, f := range slices.Backward(g.frames) {
		if source := f.fn.Source; source != nil && source.Pkg != nil && source.Pkg.Pkg.Path() != "reflect" {
			path := source.Pkg.Pkg.Path()
			return path == "encoding/json" || strings.HasPrefix(path+"/", stdlib.CmpPath+"/")
		}
	}
	return false
}
