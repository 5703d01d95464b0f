// Package hidden holds the larger and more varied scenarios of flaglock.
package hidden

import "example.com/synclab/exercises/flaglock/scenarios"

// Crowd goes up to the full 16 goroutines.
func Crowd() {
	scenarios.Lock.Contend(4)
	scenarios.Lock.Rounds(1, 4)
	scenarios.Lock.Rounds(1, 5)
	scenarios.Lock.Crowd(5)
	scenarios.Lock.Crowd(16)
}

// LongRun makes counters wrap, and passes limits on tries.
func LongRun() {
	scenarios.Lock.LongRun(3)
	scenarios.Lock.Relay()
}
