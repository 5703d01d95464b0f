package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// table holds the goroutines by id. They are copied on write, so a snapshot shares those that haven't moved.
type table struct {
	all     []*goroutine
	alive   int
	scratch []*goroutine // by id: the copies that may be changed
	// common holds shared goroutines by their contents. One goroutine has far
	// fewer states than the program has, so mostly a copy is there already.
	common map[uint64]*goroutine
}

func newTable(start []*goroutine) table {
	t := table{all: slices.Clone(start), common: map[uint64]*goroutine{}}
	for _, g := range start {
		if g.state != done {
			t.alive++
		}
	}
	return t
}

func (t *table) scratchFor(id int) *goroutine {
	for len(t.scratch) <= id {
		t.scratch = append(t.scratch, &goroutine{})
	}
	return t.scratch[id]
}

func (t *table) create(id int) *goroutine {
	g := t.scratchFor(id)
	g.copyFrom(&goroutine{id: id})
	g.digest.current = false
	if id == len(t.all) {
		t.all = append(t.all, g)
	}
	t.all[id] = g
	t.alive++
	return g
}

func (t *table) own(id int, h *heap.Heap) *goroutine {
	if shared := t.all[id]; shared.shared {
		t.all[id] = t.scratchFor(id)
		t.all[id].copyFrom(shared)
		h.Work += int64(len(shared.stack)+len(shared.frames)) / 4
	}
	t.all[id].digest.current = false
	return t.all[id]
}

// shareAll replaces each goroutine with an unchanging copy, and gives the cells that new copies take.
func (t *table) shareAll(h *heap.Heap) (cells int) {
	// Bounds on the memory of common: its entries, and the stack of each.
	const mostCommon, largest = 1 << 13, 1 << 8
	for id, g := range t.all {
		if g.shared {
			continue
		}
		key := g.key(h)
		if known := t.common[key]; known != nil {
			t.all[id] = known
			continue
		}
		shared := &goroutine{shared: true, digest: g.digest}
		shared.digest.loose = slices.Clone(g.digest.loose)
		shared.copyFrom(g)
		t.all[id] = shared
		size := len(g.stack) + 2*len(g.frames) + 24 // a frame takes two cells' room, and the rest about 24
		cells += size
		h.Work += int64(size)
		if len(t.common) == mostCommon {
			clear(t.common)
		}
		if len(g.stack) <= largest {
			t.common[key] = shared
		}
	}
	return cells
}

// key tells goroutines apart by all that they hold, addresses and tags included.
func (g *goroutine) key(h *heap.Heap) uint64 {
	return code.Mix(g.contents(h), uint64(g.id)<<32|uint64(g.name))
}

// contents is key without the goroutine's id and name.
func (g *goroutine) contents(h *heap.Heap) uint64 {
	g.summarise(h)
	return g.digest.contents
}
