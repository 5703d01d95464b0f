package machine

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// A state is what Go could still observe. Dead variables and garbage are no
// part of it, and nor are addresses: objects are numbered in the order that they
// are reached. That can't merge states with different futures, since a program
// can only compare pointers for equality, and no map is ordered by them.

// View says how a hash treats tagged cells and growing objects. The nil View
// tells all states apart, and ignores tags.
type View interface {
	// Number gives what stands for a tagged cell. The time left to an alarm comes tagged with DeadlineTag, unless the clock is idle.
	Number(c Cell) Cell
	// Hides reports whether to leave out an object of so many cells, from a site that Grows.
	Hides(site uint32, size int) bool
	// Sum ends a hash, and gives anything more to add to it.
	Sum() uint64
}

// DeadlineTag is the tag under which a View is shown the time left to an alarm.
const DeadlineTag = ^uint32(0)

// digest caches a goroutine's share of the hash.
type digest struct {
	current bool
	hash    uint64
	// loose holds the cells that hash leaves out: those with a tag or an address.
	loose []Cell
	// contents hashes those too, as they are. node caches Machine.Node, or is 0.
	contents, node uint64
}

func pack(flags ...bool) (n uint64) {
	for _, flag := range flags {
		n = n<<1 | code.Bool(flag).N
	}
	return n
}

// control hashes all of a goroutine but its cells and the time left to its alarm.
func (g *goroutine) control() uint64 {
	h := code.Mix(uint64(g.state)|uint64(g.callbacks)<<8|uint64(g.cpu)<<16|uint64(g.alarm.kind)<<24|uint64(g.call)<<32,
		pack(g.client, g.daemon, g.atomic, g.waiting, g.dying, g.bubbled, g.tested)|uint64(g.priority)<<8^uint64(g.birth)<<32)
	if g.alarm.kind != noAlarm {
		h = code.Mix(code.Mix(code.Mix(h, uint64(g.alarm.least)), uint64(g.alarm.most)), uint64(g.alarm.period))
	}
	if g.crash != nil {
		h = code.Mix(h, uint64(g.crash.Kind))
	}
	for i := range g.frames {
		f := &g.frames[i]
		h = code.Mix(h, uint64(f.fn.ID)<<34|uint64(f.pc)<<2|uint64(f.role))
	}
	for _, call := range g.defers {
		h = code.Mix(h, uint64(call.depth))
		if call.fn != nil {
			h = code.Mix(h, uint64(call.fn.ID))
		}
	}
	for _, p := range g.panics {
		h = code.Mix(h, pack(p.goexit, p.recovered))
	}
	for _, w := range g.waits {
		h = code.Mix(h, uint64(w.rank)<<32|uint64(w.arm)<<8|uint64(w.kind))
	}
	for _, v := range g.doorway {
		h = code.Mix(h, v.stack+code.Bool(v.recent).N)
	}
	return h
}

func (g *goroutine) summarise(memory *heap.Heap) {
	d := &g.digest
	if d.current {
		return
	}
	d.loose = d.loose[:0]
	h, count := g.control(), len(g.frames)
	g.eachCell(func(c *Cell) {
		count++
		if c.Tagged() || int(c.R) > memory.Static {
			d.loose = append(d.loose, *c)
			h = code.Mix(h, 1<<63)
		} else {
			h = mixCell(h, *c)
		}
	})
	if g.alarm.kind != noAlarm && memory.Program.IdleClock {
		h = code.Mix(h, uint64(g.alarm.left))
	} else if g.alarm.kind != noAlarm {
		d.loose = append(d.loose, Cell{N: uint64(g.alarm.left), X: DeadlineTag})
	}
	memory.Work += int64(count)
	d.hash = h
	for _, c := range d.loose {
		h = mixCell(h, c)
	}
	d.contents = h
	d.node = 0
	d.current = true
}

func mixCell(h uint64, c Cell) uint64 { return code.Mix(h^uint64(c.X)^uint64(c.R)<<32, c.N) }

// Hasher identifies the states of one machine.
type Hasher struct {
	m      *Machine
	view   View
	marks  []mark // by address
	grows  []bool // by site, as in code.Site
	listed int    // the length of the last Listing
	epoch  uint32
	queue  []uint32 // the objects reached, in order
	// Symmetric takes for one the states that differ only in which goroutine, main aside, has which id.
	Symmetric bool
	placed    []placed
}

// placed is a goroutine's digest, and what decides its place in a hash.
type placed struct {
	*digest
	place uint64
}

// order lists the live goroutines by id, or if Symmetric by what they hold.
func (x *Hasher) order() []placed {
	memory := x.m.Heap
	x.placed = x.placed[:0]
	for id, g := range x.m.goroutines.all {
		if g.state == done {
			continue
		}
		if g.state == running && !g.shared {
			g.digest.current = false // it may be in the middle of a Run
		}
		g.summarise(memory)
		p := placed{&g.digest, uint64(id)}
		if x.Symmetric && id > 0 {
			p.place = g.digest.hash | 1
			for _, c := range g.digest.loose {
				if !c.Tagged() {
					p.place = code.Mix(p.place, uint64(memory.Name(c.R))<<32^c.N) | 1
				}
			}
			memory.Work += int64(len(g.digest.loose)) + 2
		}
		x.placed = append(x.placed, p)
	}
	if x.Symmetric {
		slices.SortStableFunc(x.placed, func(a, b placed) int { return cmp.Compare(a.place, b.place) })
	}
	return x.placed
}

type mark struct{ epoch, number uint32 }

// NewHasher makes a hasher.
func NewHasher(m *Machine) *Hasher {
	x := &Hasher{m: m, grows: make([]bool, len(m.Program.Sites))}
	for i := range x.grows {
		x.grows[i] = m.Program.Sites[i].Grows
	}
	return x
}

func (x *Hasher) begin(view View) {
	if cells := x.m.Heap.Cells; len(x.marks) <= len(cells) {
		x.marks = make([]mark, cap(cells)+1)
	}
	x.view = view
	x.queue = x.queue[:0]
	x.epoch++
}

// Hash identifies the present state, as a view sees it.
func (x *Hasher) Hash(view View) uint64 {
	m, memory := x.m, x.m.Heap
	x.begin(view)
	h := code.Mix(memory.Floor(), pack(m.Concurrent(), m.halted, m.clock.stopped, m.clock.bubble, m.clock.ending))
	if m.Program.Clock {
		h = mixCell(h, x.canonical(m.clock.now))
	}
	for _, g := range x.order() {
		h = x.mix(code.Mix(h+g.place, g.hash), g.loose)
	}
	for _, address := range memory.Dirty {
		if c := x.canonical(memory.Cells[address]); c != memory.Base(address) {
			h = mixCell(code.Mix(h, uint64(address)), c)
		}
	}
	work := len(memory.Dirty) + len(m.goroutines.all)
	for i := 0; i < len(x.queue); i++ {
		cells := memory.Object(x.queue[i])
		h = x.mix(h+memory.Cells[x.queue[i]-1].N, cells) // with its size and name
		work += len(cells) + 2
	}
	memory.Work += int64(work)
	if view != nil {
		h = code.Mix(h, view.Sum())
	}
	return h
}

// keys are fixed random numbers, two for each place in a run of cells.
var keys = func() (all [64][2]uint64) {
	source := rand.NewPCG(1, 2)
	for i := range all {
		all[i] = [2]uint64{source.Uint64(), source.Uint64()}
	}
	return all
}()

// mix adds cells to a hash. Within a run each is multiplied with keys of its own, and the products are added, as in
// the NH family of hashes. So the processor needn't wait for one product before it starts on the next.
func (x *Hasher) mix(h uint64, cells []Cell) uint64 {
	static := uint32(x.m.Heap.Static)
	for len(cells) > 0 {
		run, sum := cells[:min(len(cells), len(keys))], uint64(0)
		for i, c := range run {
			if c.R > static || c.Tagged() {
				c = x.canonical(c)
			}
			key := &keys[i%len(keys)]
			high, low := bits.Mul64(c.N^key[0], (uint64(c.R)<<32|uint64(c.X))^key[1])
			sum += high ^ low
		}
		h = code.Mix(h, sum)
		cells = cells[len(run):]
	}
	return h
}

// Hidden is what stands for a reference to an object that a View hides.
var Hidden = Cell{X: code.Tag - 1}

// canonical gives what stands for a cell, and queues the object that it refers to.
func (x *Hasher) canonical(c Cell) Cell {
	memory := x.m.Heap
	switch {
	case c.Tagged() && x.view == nil:
		return Cell{N: c.N}
	case c.Tagged():
		return x.view.Number(c)
	case int(c.R) <= memory.Static:
		return c
	}
	mark := &x.marks[c.R]
	if mark.epoch != x.epoch {
		if site := memory.Site(c.R); x.view != nil && x.grows[site] && x.view.Hides(site, memory.Size(c.R)) {
			return Hidden
		}
		x.queue = append(x.queue, c.R)
		mark.epoch = x.epoch
		mark.number = uint32(memory.Static + len(x.queue))
	}
	c.R = mark.number
	return c
}

// Listing is a state cell by cell, in an order that doesn't depend on addresses.
// It is good until the machine runs or is restored.
type Listing struct {
	// Control hashes all that is not in a cell.
	Control uint64
	// Places are the cells themselves, which may be changed.
	Places []*Cell
	// Values are their contents, tags included, with objects numbered as in Hash.
	Values []Cell
	// Sites tells, for each value that refers to an object, where that was allocated.
	Sites []uint32
}

// List lists the present state, but for the objects that a view hides.
func (x *Hasher) List(view View) Listing {
	m, memory := x.m, x.m.Heap
	x.begin(view)
	room := x.listed + x.listed/8
	l := Listing{x.Control(), make([]*Cell, 0, room), make([]Cell, 0, room), make([]uint32, 0, room)}
	add := func(place *Cell) {
		value, site := *place, uint32(code.MachineSite)
		if int(place.R) > memory.Static {
			value, site = x.canonical(value), memory.Site(place.R)
		}
		l.Places = append(l.Places, place)
		l.Values = append(l.Values, value)
		l.Sites = append(l.Sites, site)
	}
	if m.Program.Clock {
		add(&m.clock.now)
	}
	for id, g := range m.goroutines.all {
		if g.state != done {
			m.ownDeeply(id).eachCell(add)
			l.Control = code.Mix(l.Control, uint64(g.alarm.left))
		}
	}
	for _, address := range memory.Dirty {
		add(&memory.Cells[address])
	}
	var sizes []Cell
	for i := 0; i < len(x.queue); i++ {
		cells := memory.Object(x.queue[i])
		sizes = append(sizes, Cell{N: uint64(len(cells)), X: Hidden.X}) // a copy, which no one takes for a number
		add(&sizes[i])
		for j := range cells {
			add(&cells[j])
		}
	}
	x.listed = len(l.Values)
	const cellWork = 4
	memory.Work += cellWork * int64(len(l.Values))
	return l
}

// Control hashes where each goroutine is and what it waits for, but no value.
func (x *Hasher) Control() uint64 {
	h := pack(x.m.halted, x.m.clock.stopped, x.m.clock.bubble, x.m.clock.ending)
	for id, g := range x.m.goroutines.all {
		if g.state != done {
			h = code.Mix(h+uint64(id), g.control())
			x.m.Heap.Work += int64(len(g.frames)) + 2
		}
	}
	return h
}

// Top hashes a goroutine's innermost frame. It is a cheap first test of whether a state has come again.
func (m *Machine) Top(id int) uint64 {
	g := m.goroutines.all[id]
	f := g.top()
	h := code.Mix(uint64(len(g.frames)), uint64(f.fn.ID)<<32|uint64(f.pc))
	for _, register := range g.liveCells(len(g.frames) - 1) {
		h = code.Mix(h, g.stack[f.base+register].N)
	}
	return h
}

// Place identifies where a goroutine is in the code, callers included.
func (m *Machine) Place(id int) uint64 { return m.goroutines.all[id].place() }

func (g *goroutine) place() (h uint64) {
	const nearest = 64 // frames, so that deep recursion stays cheap
	for _, f := range g.frames[max(0, len(g.frames)-nearest):] {
		h = code.Mix(h, uint64(f.fn.ID)<<32|uint64(f.pc))
	}
	return h
}
