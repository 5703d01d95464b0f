package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

const (
	maxPriority    = 1000
	maskedPriority = maxPriority + 1
)

// Priority returns t's present priority. Every goroutine starts at 0.
func (t Thread) Priority() int {
	t.mustExist()
	priority := 0
	sim.Begin()
	if c := t.find(); c != nil {
		priority = c.priority
	}
	sim.End()
	return priority
}

// SetPriority sets t's priority, from 0 to 1000, with immediate effect. Of the
// goroutines that can run on a CPU, only those of the highest priority do, and
// they take turns in any order.
//
// Only the exploring engine schedules by priority. Compiled code keeps the
// number, and leaves the scheduling to Go.
func (t Thread) SetPriority(priority int) {
	t.mustExist()
	if priority < 0 || priority > maxPriority {
		panic("prim: a priority must be from 0 to 1000")
	}
	sim.Begin()
	c := t.open()
	c.priority = priority
	c.reschedule()
	sim.End()
}

// reschedule tells the scheduler of a change to the record, and closes it.
func (c *control) reschedule() {
	priority := c.priority
	if c.masks > 0 {
		priority = maskedPriority
	}
	sim.SetPriority(c.thread.id-1, priority)
	c.close()
}
