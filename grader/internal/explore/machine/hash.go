package machine

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// Precision says which counters a hash reduces to their order.
type Precision uint8

// The precisions. Under all but Exact, two states with one hash may differ in
// their futures, so what is concluded from that must be confirmed by running.
const (
	Exact   Precision = iota // none
	Learned                  // those known to grow
	Loose                    // all
)

// summary caches a goroutine's share of the hash.
type summary struct {
	current    bool
	hash       uint64
	references []uint32
	counters   []Cell
}

type hasher struct {
	precision Precision
	marks     []mark // by address
	epoch     uint32
	queue     []uint32
	counters  []counter
	order     []counter
	seen      []uint64 // by family: a bit for each value met
}

type mark struct{ epoch, number uint32 }

type counter struct {
	family uint32
	index  int32
	value  int64
}

// mix is wyhash's multiply-and-fold. Its constants are fixed, so that every
// machine searches in the same order.
func mix(h, v uint64) uint64 {
	high, low := bits.Mul64(h^0xa0761d6478bd642f, v^0xe7037ed1a0b428db)
	return high ^ low
}

func pack(flags ...bool) (n uint64) {
	for _, flag := range flags {
		if n <<= 1; flag {
			n++
		}
	}
	return n
}

func (m *Machine) digest(g *goroutine) {
	if g.current {
		return
	}
	g.references, g.counters = g.references[:0], g.counters[:0]
	h := mix(uint64(g.state)|uint64(g.callbacks)<<8|uint64(g.cpu)<<16|uint64(g.call)<<32,
		pack(g.client, g.daemon, g.atomic, g.waiting, g.dying)|uint64(g.priority)<<8)
	add := func(c *Cell) {
		switch {
		case c.X == code.Inert:
			h = mix(h, 0)
		case c.X&code.Counter != 0:
			h, g.counters = mix(h, 1<<63), append(g.counters, *c)
		case int(c.R) > m.static:
			h, g.references = mix(h^uint64(c.X)^1<<63, c.N), append(g.references, c.R)
		default:
			h = mix(h^uint64(c.X)^uint64(c.R)<<32, c.N)
		}
	}
	for depth := range g.frames {
		f := &g.frames[depth]
		if g.state == diverged && depth == len(g.frames)-1 {
			break // where in its loop it was stopped is an accident
		}
		h = mix(h, uint64(f.fn.ID)<<34|uint64(f.pc)<<2|uint64(f.role))
		live, registers := g.liveCells(depth), g.stack[f.base:]
		for _, register := range live {
			add(&registers[register])
		}
		m.Work += int64(len(live)) + 1
	}
	for _, call := range g.defers {
		if h = mix(h, uint64(call.depth)); call.fn != nil {
			h = mix(h, uint64(call.fn.ID))
		}
	}
	for _, p := range g.panics {
		h = mix(h, pack(p.goexit, p.recovered))
	}
	for _, w := range g.waits {
		h = mix(h, uint64(w.rank)<<32|uint64(w.arm)<<8|uint64(w.kind))
	}
	for _, v := range g.doorway {
		h = mix(h, v.stack)
	}
	g.eachExtra(add)
	g.hash, g.current = h, true
}

// Hash identifies the state. Objects are numbered in the order that they are
// reached, so garbage and addresses don't count; nor do dead or inert values.
func (m *Machine) Hash(precision Precision) uint64 {
	if len(m.marks) <= len(m.heap) {
		m.marks = make([]mark, cap(m.heap)+1)
	}
	m.precision, m.queue, m.counters = precision, m.queue[:0], m.counters[:0]
	m.epoch++
	h := uint64(0)
	if m.Program.ReadsClock {
		h = m.counted(m.reading())
	}
	for id, g := range m.goroutines {
		if g.state == done {
			continue
		}
		m.digest(g)
		h = mix(h+uint64(id), g.hash)
		for _, object := range g.references {
			h = mix(h, uint64(m.number(object)))
		}
		for _, c := range g.counters {
			h = mix(h, m.counted(c))
		}
	}
	for _, address := range m.dirty {
		if c, was := m.heap[address], m.base[address]; c.X != code.Inert && (c.N != was.N || c.R != was.R || (c.X != was.X && c.X&code.Counter == 0)) {
			h = m.hashCells(mix(h, uint64(address)), m.heap[address:address+1])
		}
	}
	work := len(m.dirty)
	for i := 0; i < len(m.queue); i++ {
		object := m.queue[i]
		size := m.heap[object-1].N
		h = m.hashCells(h+size, m.heap[object:object+uint32(size)])
		work += int(size) + 2
	}
	m.Work += int64(work)
	if len(m.counters) > 0 {
		h = mix(h, m.hashCounters())
	}
	return h
}

func (m *Machine) hashCells(h uint64, cells []Cell) uint64 {
	for _, c := range cells {
		switch {
		case c.X == code.Inert:
			c = Cell{}
		case c.X&code.Counter != 0:
			c = Cell{N: m.counted(c)}
		case int(c.R) > m.static:
			c.R = m.number(c.R)
		}
		h = mix(h^uint64(c.X)^uint64(c.R)<<32, c.N)
	}
	return h
}

func (m *Machine) number(object uint32) uint32 {
	mark := &m.marks[object]
	if mark.epoch != m.epoch {
		m.queue = append(m.queue, object)
		mark.epoch, mark.number = m.epoch, uint32(m.static+len(m.queue))
	}
	return mark.number
}

// counted gives what stands for a counter's value in the hash.
func (m *Machine) counted(c Cell) uint64 {
	m.seen[c.X&familyMask] |= 1 << (mix(c.N, 0) & 63)
	if m.precision == Exact || m.precision == Learned && !m.Knowledge.grows(c.X) {
		return c.N
	}
	m.counters = append(m.counters, counter{m.Knowledge.root(c.X), int32(len(m.counters)), int64(c.N)})
	return 1 << 62
}

// hashCounters hashes only the order of each family's values, and how close
// they are if they are close: all that a ticket lock, say, depends on.
func (m *Machine) hashCounters() (sum uint64) {
	const far = 3
	m.order = append(m.order[:0], m.counters...)
	slices.SortFunc(m.order, func(a, b counter) int { return cmp.Or(cmp.Compare(a.family, b.family), cmp.Compare(a.value, b.value)) })
	rank := uint64(0)
	for i, c := range m.order {
		if i == 0 || m.order[i-1].family != c.family {
			rank = 0
		} else {
			rank += min(uint64(c.value-m.order[i-1].value), far)
		}
		sum += mix(uint64(c.index), rank)
		if m.Knowledge.Anchored && m.precision == Learned && (i+1 == len(m.order) || m.order[i+1].family != c.family) {
			sum += mix(uint64(c.value), uint64(c.family)<<32)
		}
	}
	return sum
}

// Place identifies where a goroutine is in the code, callers included.
func (m *Machine) Place(id int) uint64 { return m.goroutines[id].place() }

func (g *goroutine) place() (h uint64) {
	const nearest = 64 // frames, so that deep recursion stays cheap
	for _, f := range g.frames[max(0, len(g.frames)-nearest):] {
		h = mix(h, uint64(f.fn.ID)<<32|uint64(f.pc))
	}
	return h
}
