// Package hidden holds the larger and more varied scenarios of llsc.
package hidden

import "example.com/synclab/exercises/llsc/scenarios"

// Crowd goes up to the full 16 goroutines, and makes narrow counters wrap.
func Crowd() {
	scenarios.Lock.Contend(4)
	scenarios.Lock.Rounds(1, 5)
	scenarios.Lock.Crowd(5)
	scenarios.Lock.Crowd(16)
	scenarios.Lock.Hold(5)
	scenarios.Lock.LongRun(3)
	scenarios.Lock.Relay()
}
