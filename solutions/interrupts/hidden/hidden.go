// Package hidden holds the larger and more varied scenarios of interrupts.
package hidden

import (
	"fmt"
	"slices"

	"example.com/synclab/exercises/interrupts/scenarios"
	"example.com/synclab/grader/check"
)

// Crowd goes up to the full 16 goroutines, and makes narrow counters wrap.
func Crowd() {
	check.Large("16 goroutines", func() { scenarios.Boot(1).Repeat(3, slices.Repeat([]string{"A"}, 16)...) })
	check.Large("2 goroutines, 300 rounds each", func() { scenarios.Boot(1).Repeat(300, "A", "A") })
	if rounds := check.Horizon(); rounds > 0 {
		check.Large(fmt.Sprintf("2 goroutines, %d rounds each", rounds), func() { scenarios.Boot(1).Rounds(rounds, "A", "A") })
	}
}

// DeepNest holds more locks at once.
func DeepNest() {
	check.Small("three locks, 2 goroutines", func() { scenarios.Boot(3).Repeat(10, "ABC", "BC") })
	check.Small("three locks, 3 goroutines", func() { scenarios.Boot(3).Once("ABC", "AC", "B") })
	check.Small("two locks, 4 goroutines", func() { scenarios.Boot(2).Once("AB", "A", "B", "AB") })
	check.Small("three locks, with interrupts on, then off, then on", func() { scenarios.Boot(3).Toggle("ABC") })
	check.Large("ten locks, 4 goroutines", func() { scenarios.Boot(10).Repeat(3, "ABCDEFGHIJ", "A", "BDFH", "EJ") })
}
