package machine

import "example.com/synclab/grader/internal/explore/code"

// Stranded lists the blocked goroutines that nothing can ever wake: neither a
// package variable nor a goroutine that may yet run leads to what they wait for.
func (m *Machine) Stranded() (ids []int) {
	reached := map[uint32]bool{}
	var todo []uint32
	mark := func(c *Cell) {
		if int(c.R) > m.static && !reached[c.R] {
			reached[c.R], todo = true, append(todo, c.R)
		}
	}
	inReach := func(c Cell) bool { return c.R != 0 && (int(c.R) <= m.static || reached[c.R]) }
	for _, address := range m.dirty {
		mark(&m.heap[address])
	}
	for id, g := range m.goroutines {
		if g.state != done {
			ids = append(ids, id)
		}
	}
	for freed := true; freed; {
		for len(todo) > 0 {
			object := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			cells := m.heap[object:][:m.heap[object-1].N]
			for i := range cells {
				mark(&cells[i])
			}
			m.Work += int64(len(cells))
		}
		left := ids[:0]
		for _, id := range ids {
			if g := m.goroutines[id]; m.mayRun(g, inReach) {
				g.eachCell(mark)
			} else {
				left = append(left, id)
			}
		}
		m.Work += int64(len(ids))
		ids, freed = left, len(left) < len(ids)
	}
	return ids
}

// mayRun reports whether g isn't blocked, or waits for something in reach.
func (m *Machine) mayRun(g *goroutine, inReach func(Cell) bool) bool {
	if m.activity(g) != Blocked {
		return true
	}
	for _, w := range g.waits {
		if inReach(w.at) {
			return true
		}
	}
	return g.next().Op == code.OpLock && inReach(m.arg(g, g.next(), 0))
}
