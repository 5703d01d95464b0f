// Package scenarios holds the visible scenarios of bakery.
package scenarios

import (
	"example.com/synclab/exercises/bakery"
	"example.com/synclab/grader/scenarios/locks"
)

// Lock describes the lock to the shared scenarios.
var Lock = locks.Spec{New: func(n int) locks.Locker { return bakery.New(n) }, InOrder: true}

// Contend has a stated number of rounds, since the numbers can grow for ever.
func Contend() {
	Lock.Rounds(3, 2)
	Lock.Rounds(1, 3)
	Lock.Rounds(2, 1)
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
