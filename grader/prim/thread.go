package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

// Thread names a goroutine to the simulated kernel. Threads can be compared
// with ==, and the zero value names none.
type Thread struct{ id int } // sim.Self() + 1

// Self returns the calling goroutine's Thread.
func Self() Thread { return Thread{sim.Self() + 1} }

func (t Thread) mustExist() {
	if t.id == 0 {
		panic("prim: the zero Thread names no goroutine; get one from prim.Self")
	}
}

// control is the kernel's record of one thread. It is used between sim.Begin and sim.End.
type control struct {
	thread Thread
	next   *control
	sleep  sim.Queue
	status
}

// status is zero for a thread of which there is nothing to remember.
type status struct {
	parking  parking
	priority int
	masks    int // on how many CPUs it has disabled interrupts
	counts   *Counts
}

// controls lists the records, newest thread first. It is sorted and holds no
// blank record, so that one situation is one state to the exploring machine.
var controls *control

// place returns the link at which t's record is, or belongs.
func (t Thread) place() **control {
	link := &controls
	for *link != nil && (*link).thread.id > t.id {
		link = &(*link).next
	}
	return link
}

// find returns t's record, or nil.
func (t Thread) find() *control {
	if c := *t.place(); c != nil && c.thread == t {
		return c
	}
	return nil
}

// open returns t's record, which it makes if need be.
func (t Thread) open() *control {
	link := t.place()
	if *link == nil || (*link).thread != t {
		*link = &control{thread: t, next: *link}
	}
	return *link
}

// close drops the record if it has become blank.
func (c *control) close() {
	if c.status == (status{}) {
		*c.thread.place() = c.next
	}
}
