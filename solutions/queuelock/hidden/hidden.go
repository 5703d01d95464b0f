// Package hidden holds the larger and more varied scenarios of queuelock.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/queuelock"
	"example.com/synclab/exercises/queuelock/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/carousel"
	"example.com/synclab/grader/scenarios/longrun"
)

// Crowd goes up to the full 16 goroutines, and makes narrow counters wrap.
func Crowd() {
	scenarios.Lock.Contend(3)
	scenarios.Lock.Rounds(1, 4)
	scenarios.Lock.Crowd(5)
	scenarios.Lock.Crowd(16)
	scenarios.Lock.Hold(16)
	scenarios.Lock.LongRun(3)
	scenarios.Lock.Relay()
}

// LongLine has more waiters, and a line that is never empty.
func LongLine() {
	check.Small("4 waiters, and the holder comes back", func() { scenarios.InLine(4) })
	entries := longrun.Length()
	check.Large(fmt.Sprintf("3 goroutines that come straight back, for %d entries", entries), func() {
		var l *queuelock.Lock
		check.Setup(func() { l = queuelock.New() })
		carousel.Ride(entries, check.Call{}, func() { l.Lock() }, func() { l.Unlock() })
	})
}
