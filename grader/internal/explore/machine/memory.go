package machine

import (
	"fmt"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// memory is the heap. Its first part is static: those objects never move, and
// a state records only the cells of it that have ever been written.
type memory struct {
	heap    []Cell
	static  int
	base    []Cell // the static part as it began
	dirty   []uint32
	isDirty []bool
	live    int  // the size of the rest after the last collection
	bulky   bool // the program has asked for a large object by name
	spare   []Cell
}

func newMemory(base []Cell) memory {
	return memory{
		heap:   append(make([]Cell, 0, len(base)+1024), base...),
		static: len(base), base: base, isDirty: make([]bool, len(base)),
	}
}

// allocate makes a zeroed object. Slices of the heap don't outlive it.
func (m *Machine) allocate(size int, site int32) uint32 {
	start := len(m.heap)
	if size > 2*max(m.limits.Memory, code.MaxObject) || start-m.static > 4*max(m.limits.Memory, code.MaxObject) {
		m.outOfMemory()
	}
	m.heap = slices.Grow(m.heap, size+1)[:start+size+1]
	clear(m.heap[start:])
	m.heap[start] = Cell{N: uint64(size), X: uint32(site)}
	m.Work += int64(size) / 2
	return uint32(start + 1)
}

// request is allocate for a size that the program names.
func (m *Machine) request(count, size int, site int32) uint32 {
	const bulk = 1 << 12
	if size > 0 && count > max(m.limits.Memory, code.MaxObject)/size {
		m.refuse(fmt.Sprintf("an allocation of %d elements", count))
	}
	m.bulky = m.bulky || count*size > bulk
	return m.allocate(count*size, site)
}

func (m *Machine) outOfMemory() {
	if m.limits.Strict && !m.bulky {
		m.fatal("out of memory: it allocates without end")
	}
	m.refuse("this much memory")
}

// box makes an object that holds a copy of cells.
func (m *Machine) box(cells []Cell) uint32 {
	if len(cells) == 0 {
		return 0
	}
	object := m.allocate(len(cells), 0)
	copy(m.heap[object:], cells)
	return object
}

func (m *Machine) set(address uint32, value Cell) {
	if m.heap[address] != value {
		m.writable(address, 1)[0] = value
	}
}

// writable gives n cells that are about to be written.
func (m *Machine) writable(address uint32, n int) []Cell {
	for a := int(address); a < m.static && a < int(address)+n; a++ {
		if !m.isDirty[a] {
			m.isDirty[a], m.dirty = true, append(m.dirty, uint32(a))
		}
	}
	if address <= m.fresh || m.visible {
		m.result.Changed = true
	}
	m.Work += int64(n) / 4
	return m.heap[address:][:n]
}

// reclaim collects garbage, and stops a program that keeps too much.
func (m *Machine) reclaim() {
	m.collect()
	if m.live > m.limits.Memory && (!m.bulky || m.live > 2*code.MaxObject) {
		m.outOfMemory()
	}
}

// collect copies what is reachable (Cheney, 1970).
func (m *Machine) collect() {
	to := m.spare[:0]
	forward := func(c *Cell) {
		if int(c.R) <= m.static {
			return
		}
		header := &m.heap[c.R-1]
		if header.R == 0 {
			start := len(to)
			to = append(to, m.heap[c.R-1:c.R+uint32(header.N)]...)
			header.R = uint32(m.static + start + 1)
		}
		c.R = header.R
	}
	for _, address := range m.dirty {
		forward(&m.heap[address])
	}
	for id, g := range m.goroutines {
		if g.state == done {
			continue
		}
		g = m.own(id)
		for i := range g.defers {
			g.defers[i].args = slices.Clone(g.defers[i].args)
		}
		g.eachCell(forward)
	}
	for i := range m.cases {
		forward(&m.cases[i].body)
	}
	for i := range m.Pins {
		forward(&m.Pins[i])
	}
	for i := 0; i < len(to); i++ {
		cell := to[i]
		forward(&cell)
		to[i] = cell
	}
	m.heap = append(m.heap[:m.static], to...)
	m.spare, m.live, m.startSize, m.fresh = to, len(to), len(m.heap), uint32(len(m.heap))
	m.result.Moved = true
	m.Work += 2 * int64(len(to))
}

// liveCells lists the cells that matter in the frame at a depth.
func (g *goroutine) liveCells(depth int) []int32 {
	f := &g.frames[depth]
	if depth < len(g.frames)-1 {
		return f.fn.Code[f.pc].Held
	}
	return f.fn.Code[f.pc].Live
}

// eachCell visits every value that a goroutine holds.
func (g *goroutine) eachCell(visit func(*Cell)) {
	for depth, f := range g.frames {
		for _, register := range g.liveCells(depth) {
			visit(&g.stack[f.base+register])
		}
	}
	g.eachExtra(visit)
}

func (g *goroutine) eachExtra(visit func(*Cell)) {
	for _, call := range g.defers {
		for i := range call.args {
			visit(&call.args[i])
		}
	}
	for i := range g.panics {
		visit(&g.panics[i].value)
	}
	for i := range g.waits {
		visit(&g.waits[i].at)
	}
	for i := range g.doorway {
		visit(&g.doorway[i].at)
	}
	for i := range g.inbox {
		visit(&g.inbox[i])
	}
}
