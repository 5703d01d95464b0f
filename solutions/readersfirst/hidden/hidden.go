// Package hidden holds the larger and more varied scenarios of readersfirst.
package hidden

import "example.com/synclab/exercises/readersfirst/scenarios"

// Casts searches larger casts, and goroutines that change roles.
func Casts() {
	for _, cast := range []string{"BB", "RRWW", "RRRWW"} {
		scenarios.Lock.Contend(cast)
	}
}

// LongQueue has more arrivals, up to the full 16, latecomers that may barge, and
// a waiter that is overtaken past any limit.
func LongQueue() {
	for _, cast := range []string{
		"RRWW", "RWWR", "RWRW", "WRWR", "WWRR", "WRRR", "WWWW", "WWr",
		"WRRRRRRRRRRRRRRR", "RRRRRRRRRRRRRRRW", "RWWWWWWWWWWWWWWR",
		"WRWWWWWWWWWWWWWW",
	} {
		scenarios.Lock.Queue(cast)
	}
	scenarios.Lock.Relay("RWR")
	scenarios.Lock.Relay("WRW")
}

// Crowd goes up to the full 16 goroutines.
func Crowd() {
	scenarios.Lock.Crowd("RRRWWW")
	scenarios.Lock.Crowd("RRRRRRRRWWWWBBBB")
	scenarios.Lock.Crowd("RRRRRRRRRRRRRRRW") // as many as can wait for one writer
}

// LongRun makes narrow counters wrap.
func LongRun() { scenarios.Lock.LongRun("RWB") }
