// Package scenarios holds the visible scenarios of ticketlock.
package scenarios

import (
	"example.com/synclab/exercises/ticketlock"
	"example.com/synclab/grader/scenarios/locks"
)

// Lock describes the lock to the shared scenarios.
var Lock = locks.Spec{
	New:     func(int) locks.Locker { return locks.WithoutIDs(ticketlock.New()) },
	InOrder: true,
}

// Contend has a stated number of rounds, since the tickets grow for ever.
func Contend() { Lock.Rounds(3, 2); Lock.Rounds(2, 3) }

// Alone has one goroutine enter and leave once.
func Alone() { Lock.Alone() }

// Hold keeps one goroutine inside for as long as the others can do anything.
func Hold() {
	Lock.Hold(2)
	Lock.Hold(3)
}

// TwoLocks uses two locks at once.
func TwoLocks() { Lock.TwoLocks(2, 2) }

// OneAtATime has calls that never overlap.
func OneAtATime() {
	Lock.OneAtATime(2)
	Lock.LongAlone()
}

// Sixteen is Hold with the most goroutines that a lock may have.
func Sixteen() { Lock.Hold(16) }
