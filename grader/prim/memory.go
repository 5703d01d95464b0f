package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

// Memory is simulated weak memory, in which each goroutine has a processor of
// its own. Two things make other goroutines' accesses seem out of order:
//
//   - A store may wait in its processor's store buffer. Stores to different
//     words leave the buffer in any order.
//   - A load may return a stale copy: the value before the word last changed.
//
// A goroutine always sees its own stores, and never sees one word go back in
// time. One that keeps loading sees every store in the end. A Memory serves up
// to 64 goroutines, each of which starts with no stale copy.
//
// The model follows WMM (Zhang, Vijayaraghavan and Arvind, 2017), but keeps one
// stale value a word and four stores a buffer, so that its states are finite.
type Memory struct {
	booted     bool
	words      *WeakWord
	processors []*processor
}

const (
	bufferSize    = 4
	maxProcessors = 64
)

// processor is one goroutine's store buffer.
type processor struct {
	thread Thread
	bit    uint64 // stands for it in WeakWord.stale
	stores [bufferSize]store
	n      int // stores[:n] wait, oldest first
}

// store is a store that has not reached memory.
type store struct {
	word   *WeakWord
	value  int
	fenced bool // a release fence follows: no later store may pass this or an earlier one
}

// BootMemory returns a new memory.
func BootMemory() *Memory { return &Memory{booted: true} }

// begin starts an operation, and returns the caller.
func (m *Memory) begin() Thread {
	if m == nil || !m.booted {
		panic("prim: use the Memory that you were given, and get each WeakWord from its NewWord")
	}
	self := Self()
	sim.Begin()
	return self
}

// NewWord returns a new word that holds 0.
func (m *Memory) NewWord() *WeakWord {
	m.begin()
	w := &WeakWord{memory: m, next: m.words}
	m.words = w
	sim.End()
	return w
}

// ReleaseFence keeps the caller's earlier accesses ahead of its later stores.
// It doesn't wait for the store buffer, so a later load may still pass them.
func (m *Memory) ReleaseFence() {
	self := m.begin()
	self.charge(Counts{LightFences: 1})
	if p := m.find(self); p != nil && p.n > 0 {
		p.stores[p.n-1].fenced = true
	}
	sim.End()
}

// AcquireFence keeps the caller's earlier loads ahead of its later accesses, by
// dropping its stale copies.
func (m *Memory) AcquireFence() {
	self := m.begin()
	self.charge(Counts{LightFences: 1})
	if p := m.find(self); p != nil {
		m.refresh(p)
	}
	sim.End()
}

// FullFence keeps all the caller's earlier accesses ahead of all its later
// ones: it empties the store buffer too. No other fence orders a store before a load.
func (m *Memory) FullFence() {
	self := m.begin()
	self.charge(Counts{FullFences: 1})
	if p := m.find(self); p != nil {
		p.flush()
		m.refresh(p)
	}
	sim.End()
}

// find returns t's processor, or nil if t has yet to load or store.
func (m *Memory) find(t Thread) *processor {
	for _, p := range m.processors {
		if p.thread == t {
			return p
		}
	}
	return nil
}

// access starts a load or a store, and returns the caller's processor.
func (m *Memory) access() *processor {
	self := m.begin()
	p := m.find(self)
	if p == nil {
		if len(m.processors) == maxProcessors {
			sim.End()
			panic("prim: a Memory serves at most 64 goroutines")
		}
		p = &processor{thread: self, bit: 1 << len(m.processors)}
		m.processors = append(m.processors, p)
	}
	return p
}

func (m *Memory) refresh(p *processor) {
	for w := m.words; w != nil; w = w.next {
		w.refresh(p)
	}
}

func (p *processor) flush() {
	for p.n > 0 {
		p.commit(0)
	}
}

// drain commits stores[i], after the stores that it may not pass.
func (p *processor) drain(i int) {
	fenced := -1
	for j := range i {
		if p.stores[j].fenced {
			fenced = j
		}
	}
	for ; fenced >= 0; fenced-- {
		p.commit(0)
		i--
	}
	for j := 0; j < i; {
		if p.stores[j].word == p.stores[i].word {
			p.commit(j)
			i--
		} else {
			j++
		}
	}
	p.commit(i)
}

// commit moves stores[i] from the buffer to memory.
func (p *processor) commit(i int) {
	s := p.stores[i]
	if s.fenced && i > 0 {
		p.stores[i-1].fenced = true
	}
	p.n--
	for ; i < p.n; i++ {
		p.stores[i] = p.stores[i+1]
	}
	p.stores[p.n] = store{}
	s.word.write(p, s.value)
}
