package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

// CPU is a simulated processor. Its goroutines are switched by interrupts, so
// one that disables them keeps the processor until it enables them again.
//
// Compiled code can't stop Go's scheduler. There the others run on until they
// call DisableInterrupts themselves, as do goroutines of another CPU. That comes
// to the same for a program that shares data only with interrupts disabled.
type CPU struct {
	booted  bool
	owner   Thread // has interrupts disabled
	stalled sim.Queue
}

// BootCPU moves the caller to the processor with the given number, from 0 to
// 255, and returns it. Call it once for each number. A goroutine starts on its
// parent's processor, and the first is on number 0.
func BootCPU(number int) *CPU {
	if number < 0 || number > 255 {
		panic("prim: a CPU's number must be from 0 to 255")
	}
	sim.SetCPU(sim.Self(), number)
	return &CPU{booted: true}
}

// begin starts an operation, and returns the caller.
func (c *CPU) begin() Thread {
	if !c.booted {
		panic("prim: this CPU was never booted; use the one that you were given")
	}
	self := Self()
	sim.Begin()
	return self
}

// DisableInterrupts masks interrupts, and reports whether they were enabled.
// The mask is one bit: calls are not counted.
func (c *CPU) DisableInterrupts() (wereEnabled bool) {
	self := c.begin()
	if wereEnabled = c.owner != self; wereEnabled {
		for c.owner != (Thread{}) {
			c.stalled.Sleep()
		}
		c.owner = self
		record := self.open()
		record.masks++
		record.reschedule()
	}
	sim.End()
	return wereEnabled
}

// EnableInterrupts unmasks interrupts, if the caller has masked them. It happens
// before the return of each later DisableInterrupts.
func (c *CPU) EnableInterrupts() {
	if self := c.begin(); c.owner == self {
		c.owner = Thread{}
		record := self.open()
		record.masks--
		record.reschedule()
		c.stalled.WakeAll()
	}
	sim.End()
}

// InterruptsEnabled reports whether the caller runs with interrupts enabled.
func (c *CPU) InterruptsEnabled() bool {
	self := c.begin()
	enabled := c.owner != self
	sim.End()
	return enabled
}
