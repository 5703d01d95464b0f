// Package hidden holds the larger and more varied scenarios of futexlock.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/futexlock/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Crowd goes up to the full 16 goroutines, and makes narrow counters wrap.
func Crowd() {
	scenarios.Lock.Contend(4)
	scenarios.Lock.Crowd(5)
	scenarios.Lock.Crowd(16)
	scenarios.Lock.Hold(16)
	scenarios.Lock.LongRun(3)
	scenarios.Lock.Relay()
}

// LongQuiet counts futex calls after larger rushes, and for longer.
func LongQuiet() {
	check.Small("after 3 goroutines have come and gone", func() { scenarios.AfterRush(3, 1) })
	check.Large("after 15 goroutines have come and gone", func() { scenarios.AfterRush(15, 2) })
	rounds := longrun.Length()
	check.Large(fmt.Sprintf("a new lock, %d times", rounds), func() { scenarios.AfterRush(0, rounds) })
}
