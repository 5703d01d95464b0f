// Package hidden holds the larger and more varied scenarios of peterson.
package hidden

import "example.com/synclab/exercises/peterson/scenarios"

// LongRun makes counters wrap, and passes limits on tries.
func LongRun() {
	scenarios.Lock.LongRun(2)
	scenarios.Lock.Relay()
}
