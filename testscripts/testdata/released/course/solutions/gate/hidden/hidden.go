// Package hidden holds the scenarios of gate that students don't get.
package hidden

import "example.com/synclab/exercises/gate/scenarios"

// Crowd finds faults of size: many goroutines, and many entries.
func Crowd() { scenarios.Lock.Crowd(16); scenarios.Lock.LongRun(3) }
