// Package hidden holds the larger and more varied scenarios of semaphore.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/semaphore/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreCounting has longer queues, larger values and crowds.
func MoreCounting() {
	shared(scenarios.Counting)
	scenarios.Scripts(scenarios.Counting, 0, "W W SSW S", "SSS WWW W")
	check.Small("counting, from 300, with 300 more signals", func() {
		b := scenarios.Open(scenarios.Counting, 300, "")
		b.Burst(300, 599)
		b.Play("W W")
	})
	if units := check.Horizon(); units > 0 {
		check.Large(fmt.Sprintf("counting, from %d, with as many more signals", units), func() {
			b := scenarios.Open(scenarios.Counting, units, "")
			b.Burst(units, 2*units-1)
			b.Play("W W")
		})
	}
	check.Large("counting, from 5, guarding 16 goroutines", func() {
		scenarios.Open(scenarios.Counting, 5, "").Guard(16, 3)
	})
}

// MoreBinary does the same for the binary semaphore.
func MoreBinary() {
	shared(scenarios.Binary)
	scenarios.Scripts(scenarios.Binary, 0, "W SSS W W", "W S S S W W")
}

func shared(kind scenarios.Kind) {
	scenarios.Scripts(kind, 0, "W W W S S S", "W W SW S S", "W W W SS W S S", "W S W S W SW")
	check.Large(string(kind)+", 12 waiters and 4 signals", func() {
		scenarios.Open(kind, 0, "").Play("W W WWWWWWWWW W S SSS")
	})
	check.Large(string(kind)+", guarding 3 goroutines for 100 rounds", func() {
		scenarios.Open(kind, 1, "").Guard(3, 100)
	})
	if rounds := check.Horizon(); rounds > 0 {
		check.Large(fmt.Sprintf("%s, guarding 2 goroutines for %d rounds", kind, rounds), func() {
			scenarios.Open(kind, 1, "").Guard(2, rounds)
		})
	}
	entries := longrun.Length()
	check.Large(fmt.Sprintf("%s, 3 goroutines that pass round one unit %d times", kind, entries), func() {
		scenarios.Open(kind, 1, "").Rotate(entries)
	})
}
