// Package hidden holds the larger and more varied scenarios of fences.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/fences/scenarios"
	"example.com/synclab/grader/check"
)

// Audience has more receivers.
func Audience() {
	check.Small("1 sender, 2 receivers", func() { scenarios.NewPost(scenarios.Boot(), "").Deliver(2) })
	check.Large("1 sender, 15 receivers", func() { scenarios.NewPost(scenarios.Boot(), "").Deliver(15) })
}

// LongRun makes narrow counters wrap, and contends for two locks at once.
func LongRun() {
	check.Large("2 goroutines, 150 rounds each", func() { scenarios.NewRoom(scenarios.Boot(), "").Rounds(150, 0, 1) })
	if rounds := check.Horizon(); rounds > 0 {
		check.Large(fmt.Sprintf("2 goroutines, %d rounds each", rounds), func() { scenarios.NewRoom(scenarios.Boot(), "").Rounds(rounds, 0, 1) })
	}
	check.Large("two locks, both contended", func() {
		m := scenarios.Boot()
		a, b := scenarios.NewRoom(m, " of A"), scenarios.NewRoom(m, " of B")
		a.Rounds(4, 0, 1)
		b.Rounds(4, 0, 1)
	})
}
