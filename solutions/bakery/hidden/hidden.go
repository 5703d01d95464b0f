// Package hidden holds the larger and more varied scenarios of bakery.
package hidden

import "example.com/synclab/exercises/bakery/scenarios"

// Sizes searches pairs of goroutines at larger sizes.
func Sizes() {
	scenarios.Lock.Rounds(2, 5, 1, 4)
	scenarios.Lock.Rounds(1, 9, 7, 8)
	scenarios.Lock.Rounds(1, 16, 0, 15)
}

// Crowd goes up to the full 16 goroutines.
func Crowd() {
	scenarios.Lock.Crowd(3)
	scenarios.Lock.Crowd(7)
	scenarios.Lock.Hold(16)
}

// LongRun makes counters wrap, and passes limits on tries.
func LongRun() {
	scenarios.Lock.LongRun(2)
	scenarios.Lock.Relay()
}
