// Package scenarios holds the visible scenarios of llsc.
package scenarios

import (
	"example.com/synclab/exercises/llsc"
	"example.com/synclab/grader/scenarios/locks"
)

// Lock describes the lock to the shared scenarios.
var Lock = locks.Spec{
	New: func(int) locks.Locker { return locks.WithoutIDs(llsc.New()) },
}

// Contend has goroutines that come again and again, or stop coming.
func Contend() {
	Lock.Contend(2)
	Lock.Contend(3)
}

// Alone has one goroutine enter and leave once.
func Alone() { Lock.Alone() }

// Hold keeps one goroutine inside for as long as the others can do anything.
func Hold() { Lock.Hold(3) }

// TwoLocks uses two locks at once.
func TwoLocks() { Lock.TwoLocks(2, 2) }

// OneAtATime has calls that never overlap.
func OneAtATime() {
	Lock.OneAtATime(2)
	Lock.LongAlone()
}
