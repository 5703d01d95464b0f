// Package scenarios holds the visible scenarios of boundedtas.
package scenarios

import (
	"example.com/synclab/exercises/boundedtas"
	"example.com/synclab/grader/scenarios/locks"
)

// Lock describes the lock to the shared scenarios.
var Lock = locks.Spec{
	New:          func(n int) locks.Locker { return boundedtas.New(n) },
	NoStarvation: true,
	Bound:        func(n int) int { return n - 1 },
}

// Contend has goroutines that come again and again, or stop coming.
func Contend() {
	Lock.Contend(2)
	Lock.Contend(3)
	Lock.Contend(1)
	Lock.Contend(16, 0, 15)
}

// Alone has one goroutine enter and leave once.
func Alone() { Lock.Alone() }

// Hold keeps one goroutine inside for as long as the others can do anything.
func Hold() { Lock.Hold(2) }

// TwoLocks uses two locks of different sizes at once.
func TwoLocks() { Lock.TwoLocks(3, 2) }

// OneAtATime has calls that never overlap.
func OneAtATime() {
	Lock.OneAtATime(2)
	Lock.OneAtATime(3)
	Lock.OneAtATime(16)
	Lock.LongAlone()
}
