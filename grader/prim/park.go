package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

type parking uint8

const (
	awake parking = iota
	aboutToPark
	unparkedEarly
	parked
)

// Park puts the caller to sleep until another goroutine calls [Unpark] for it.
// It returns at once if that has happened since the caller's [SetPark].
func Park() {
	self := Self()
	sim.Begin()
	c := self.open()
	if c.parking == unparkedEarly {
		sim.Note("(it was unparked after its SetPark)")
		c.parking = awake
		c.close()
	} else {
		c.parking = parked
		c.sleep.Sleep()
	}
	sim.End()
}

// SetPark says that the caller is about to call [Park]. An [Unpark] that comes
// between the two is then remembered.
func SetPark() {
	self := Self()
	sim.Begin()
	self.open().parking = aboutToPark
	sim.End()
}

// Unpark wakes t, and happens before the return of the [Park] that it ends. It
// has no effect if t is neither parked nor between [SetPark] and Park.
func Unpark(t Thread) {
	t.mustExist()
	sim.Begin()
	switch c := t.find(); {
	case c == nil || c.parking == awake:
		sim.Note("(lost: that goroutine is not parked)")
	case c.parking == parked:
		c.parking = awake
		c.sleep.WakeOne()
		c.close()
	default:
		c.parking = unparkedEarly
	}
	sim.End()
}
