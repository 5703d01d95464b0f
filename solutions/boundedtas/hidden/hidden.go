// Package hidden holds the larger and more varied scenarios of boundedtas.
package hidden

import "example.com/synclab/exercises/boundedtas/scenarios"

// Sizes searches every n, with a few goroutines at a time.
func Sizes() {
	scenarios.Lock.Contend(4, 0, 1, 3)
	for n := 5; n < 16; n++ {
		scenarios.Lock.Contend(n, 0, n-1)
	}
	scenarios.Lock.Contend(16, 0, 8, 15)
	scenarios.Lock.Contend(16, 9, 10)
	scenarios.Lock.TwoLocks(2, 5)
}

// Crowd goes up to the full 16 goroutines.
func Crowd() {
	scenarios.Lock.Hold(16)
	scenarios.Lock.Crowd(4)
	scenarios.Lock.Crowd(7)
	scenarios.Lock.Crowd(16)
}

// LongRun makes counters wrap, and passes limits on tries.
func LongRun() {
	scenarios.Lock.LongRun(3)
	scenarios.Lock.Relay()
}
