// Package prim holds the textbook's primitives, for use in exercises. Each
// exercise's README says which of them it allows.
package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

// Semaphore is a counting semaphore. Its waiters block, and are served in the
// order in which they came.
type Semaphore struct{ units sim.Semaphore }

// NewSemaphore returns a semaphore that holds value units.
func NewSemaphore(value int) *Semaphore {
	return &Semaphore{units: sim.Semaphore{Value: value}}
}

// Wait takes a unit, and blocks until there is one. Textbooks also call it P or down.
func (s *Semaphore) Wait() { s.units.Acquire() }

// Signal hands a unit straight to the longest waiter, or keeps it if nobody
// waits. It happens before every Wait that returns after it. Textbooks also
// call it V or up.
func (s *Semaphore) Signal() { s.units.Release() }
