// Package hidden holds the larger and more varied scenarios of barrier.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/barrier/scenarios"
	"example.com/synclab/grader/check"
)

// MoreRounds has more goroutines, and passes any limit on rounds.
func MoreRounds() {
	scenarios.Search(3, 3)
	scenarios.Latecomer(4, 1)
	check.Large("n = 16, 4 rounds", func() { scenarios.Open(16, "").Run(4) })
	check.Large("n from 5 to 16, one late for both rounds", func() { scenarios.Open(5+check.Choose(12), "").RunLate(2) })
	if rounds := check.Horizon(); rounds > 0 {
		check.Large(fmt.Sprintf("n = 2, %d rounds", rounds), func() { scenarios.Open(2, "").Run(rounds) })
	}
}
