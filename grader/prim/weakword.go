package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

// WeakWord is a word of a [Memory]. Make one with [Memory.NewWord].
type WeakWord struct {
	value  int    // in memory
	old    int    // the value before; 0 if nobody can see it
	stale  uint64 // the processors that may still see old
	memory *Memory
	next   *WeakWord
}

// Store sets the value. Others may not see that until later.
func (w *WeakWord) Store(value int) {
	p := w.memory.access()
	if p.n == bufferSize {
		p.commit(0)
	}
	p.stores[p.n] = store{word: w, value: value}
	p.n++
	if sim.Choose(2) == 0 {
		p.drain(p.n - 1)
	} else {
		sim.Note("(the store waits in the store buffer)")
	}
	sim.End()
}

// What a load can do. Each choice from firstDrain on lets one of the waiting
// stores to the word reach memory first.
const (
	// catchUp empties all buffers. It is one choice for all words, so that a fair
	// run can't keep one word of a spin loop stale while it updates another.
	catchUp = iota
	lagBehind
	firstDrain
)

// Load returns the value, or an earlier one.
func (w *WeakWord) Load() int {
	const mostChoices = 64 // of sim.FairChoose
	m := w.memory
	p := m.access()
	waiting := w.waiting()
	choice, stale := lagBehind, w.stale&p.bit != 0
	switch {
	case stale: // one more choice, to read memory as it is
		choice = sim.FairChoose(min(firstDrain+waiting+1, mostChoices))
	case waiting > 0:
		choice = sim.FairChoose(min(firstDrain+waiting, mostChoices))
	}
	switch {
	case choice == catchUp:
		for _, other := range m.processors {
			other.flush()
		}
		m.refresh(p)
	case choice >= firstDrain:
		w.drain(choice - firstDrain)
		w.refresh(p)
	}
	value := w.seenBy(p)
	sim.End()
	return value
}

func (w *WeakWord) seenBy(p *processor) int {
	for i := p.n - 1; i >= 0; i-- {
		if p.stores[i].word == w {
			return p.stores[i].value
		}
	}
	if w.stale&p.bit != 0 {
		sim.Note("(a stale copy: memory has changed)")
		return w.old
	}
	return w.value
}

// waiting counts the stores to w in all buffers.
func (w *WeakWord) waiting() (n int) {
	for _, p := range w.memory.processors {
		for i := range p.n {
			if p.stores[i].word == w {
				n++
			}
		}
	}
	return n
}

// drain lets the nth of the waiting stores reach memory, if there are so many.
func (w *WeakWord) drain(nth int) {
	for _, p := range w.memory.processors {
		for i := range p.n {
			if p.stores[i].word != w {
				continue
			}
			if nth == 0 {
				p.drain(i)
				return
			}
			nth--
		}
	}
}

// write changes memory, which leaves the others with a stale copy.
func (w *WeakWord) write(writer *processor, value int) {
	if value != w.value {
		w.old, w.value = w.value, value
		w.stale = 1<<len(w.memory.processors) - 1
	}
	w.refresh(writer)
}

// refresh drops p's stale copy.
func (w *WeakWord) refresh(p *processor) {
	if w.stale &^= p.bit; w.stale == 0 {
		w.old = 0
	}
}
