package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

// Word is a word of memory with load-linked and store-conditional. Its
// operations are sequentially consistent, like those of sync/atomic. The zero
// value holds 0. Don't copy a Word that is in use.
type Word struct {
	value int
	links *link
}

// link lists the threads that have a link to a word. It is sorted, so that one
// set is one state to the exploring machine.
type link struct {
	thread Thread
	next   *link
}

// linkOf returns the place at which t's link is, or belongs.
func (w *Word) linkOf(t Thread) (at **link, linked bool) {
	at = &w.links
	for *at != nil && (*at).thread.id < t.id {
		at = &(*at).next
	}
	return at, *at != nil && (*at).thread == t
}

// begin starts an operation. A nil word panics first, with nothing begun.
func (w *Word) begin() {
	if w == nil {
		panic("prim: a nil *Word")
	}
	sim.Begin()
}

// Load returns the value, and makes no link.
func (w *Word) Load() int {
	w.begin()
	value := w.value
	sim.End()
	return value
}

// Store sets the value, and breaks every link to the word.
func (w *Word) Store(value int) {
	w.begin()
	w.value, w.links = value, nil
	sim.End()
}

// LoadLinked returns the value, and links the caller to the word. Any store to
// the word breaks the link, even one of the same value.
func (w *Word) LoadLinked() int {
	self := Self()
	w.begin()
	if at, linked := w.linkOf(self); !linked {
		*at = &link{self, *at}
	}
	value := w.value
	sim.End()
	return value
}

// StoreConditional stores value if the caller's link is unbroken, and reports
// whether it did. It may also fail spuriously, though not for ever. Either way
// the link is used up.
func (w *Word) StoreConditional(value int) (stored bool) {
	self := Self()
	w.begin()
	switch at, linked := w.linkOf(self); {
	case !linked:
		sim.Note("(it has no link, or a store broke it)")
	case sim.FairChoose(2) == 1:
		sim.Note("(a spurious failure)")
		*at = (*at).next
	default:
		w.value, w.links, stored = value, nil, true
	}
	sim.End()
	return stored
}
