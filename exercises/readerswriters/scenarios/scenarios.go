// Package scenarios holds the visible scenarios of readerswriters.
package scenarios

import (
	"example.com/synclab/exercises/readerswriters"
	"example.com/synclab/grader/scenarios/rwlocks"
)

// Lock describes the lock to the shared scenarios. In a cast, R is a reader,
// W a writer, and B a goroutine that does both.
var Lock = rwlocks.Spec{
	New:    func() rwlocks.Locker { return readerswriters.New() },
	Policy: rwlocks.Fair,
}

// Contend has goroutines that come again and again, or stop coming.
func Contend() {
	Lock.Contend("RW")
	Lock.Contend("RRW")
	Lock.Contend("RWW")
	Lock.Contend("WWW")
	Lock.Stream("RRRRRW")
}

// Alone has one goroutine use the lock once.
func Alone() { Lock.Alone() }

// Share has readers that all stay inside.
func Share() { Lock.Share(2); Lock.Share(16) }

// Queue has goroutines arrive one by one while the first stays inside.
// A letter in lower case is a latecomer, which arrives just as the first may leave.
func Queue() {
	for _, cast := range []string{
		"RW", "WR", "WW", "RWR", "WRR",
		"WRw", "RWr", "WRRRRRRRRRRRRRRW",
	} {
		Lock.Queue(cast)
	}
}

// TwoLocks uses two locks at once.
func TwoLocks() { Lock.TwoLocks() }

// OneAtATime has calls that never overlap.
func OneAtATime() { Lock.OneAtATime() }
