// Package scenarios holds the visible scenarios of peterson.
package scenarios

import (
	"example.com/synclab/exercises/peterson"
	"example.com/synclab/grader/scenarios/locks"
)

// Lock describes the lock to the shared scenarios.
var Lock = locks.Spec{
	New:          func(int) locks.Locker { return peterson.New() },
	NoStarvation: true,
	Bound:        func(int) int { return 1 },
}

// Contend has two goroutines that come again and again, or stop coming.
func Contend() { Lock.Contend(2) }

// Alone has one goroutine enter and leave once.
func Alone() { Lock.Alone() }

// Hold keeps one goroutine inside for as long as the other can do anything.
func Hold() { Lock.Hold(2) }

// TwoLocks uses two locks at once.
func TwoLocks() { Lock.TwoLocks(2, 2) }

// OneAtATime has calls that never overlap.
func OneAtATime() {
	Lock.OneAtATime(2)
	Lock.LongAlone()
}
