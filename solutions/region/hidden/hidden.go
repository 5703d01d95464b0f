// Package hidden holds the larger and more varied scenarios of region.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/region/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreScripts has more waiters, in set orders too.
func MoreScripts() {
	scenarios.Cases("-1 +2 | -2 +1 | +1", "=1 =3 | =0 =2", "-3 | -2 | +1 +1")
	for _, waiters := range [][]string{{"=3", "=2", "=1"}, {"=2", "=3", "=1"}, {"-9", "-8", "-1"}} {
		check.Small(fmt.Sprintf("%v wait in that order, then +1", waiters), func() {
			b := scenarios.Open("")
			for _, script := range waiters {
				b.Play(script)
			}
			b.Play("+1")
		})
	}
	check.Small("1 producer, 2 consumers, room for 1", func() { scenarios.Open("").Trade(1, 2, 1, 10) })
}

// Crowd goes up to the full 16 goroutines, makes counters wrap, and passes limits on tries.
func Crowd() {
	check.Large("15 wait for their turns, the last first", func() {
		b := scenarios.Open("")
		for turn := 15; turn >= 0; turn-- {
			b.Play(fmt.Sprintf("=%d", turn))
		}
	})
	check.Large("8 producers, 8 consumers, room for 3", func() { scenarios.Open("").Trade(8, 8, 3, 3) })
	check.Large("1 producer, 1 consumer, 300 rounds", func() { scenarios.Open("").Trade(1, 1, 1, 300) })
	rounds := longrun.Length()
	check.Large(fmt.Sprintf("-2 waits through %d rounds of +1 -1", rounds), func() { scenarios.Open("").Pester(rounds) })
}
