// Package hidden holds the larger and more varied scenarios of monitor.
package hidden

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/exercises/monitor/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreScripts has longer chains of signallers, and waiters that wait again.
func MoreScripts() {
	scenarios.Cases("Wa Sa | Wa | Sa | -", "Wa Sb | Wb Wc | Sa Sc", "Wa Wb | Sa Sb | Sb Wa", "Sa Sa Wa | Wa Sa")
	check.Small("a chain of three signallers, and a newcomer", func() {
		b := scenarios.Open(3, "")
		b.Play("Wa Sb")
		b.Play("Wb Sc")
		b.Play("Wc")
		b.Play("Sa", "-")
	})
	check.Small("3 goroutines, again and again", func() { scenarios.Open(1, "").Roam(3, 10, 1) })
}

// Crowd goes up to the full 16 goroutines, makes counters wrap, and keeps a
// newcomer out past any limit.
func Crowd() {
	check.Large("a chain of 14 signallers, and a newcomer", func() {
		b := scenarios.Open(1, "")
		b.Play(slices.Repeat([]string{"Wa Sa"}, 14)...)
		b.Play("Sa", "-")
	})
	check.Large("16 goroutines, 4 conditions", func() { scenarios.Open(4, "").Roam(16, 3, 2) })
	check.Large("2 goroutines that take 300 turns", func() {
		b := scenarios.Open(1, "")
		b.Play(strings.Repeat("Wa ", 300))
		b.Play(strings.Repeat("Sa ", 300))
	})
	turns := longrun.Length()
	check.Large(fmt.Sprintf("a newcomer waits while 2 goroutines take %d turns", turns), func() { scenarios.Open(1, "").Rally(turns) })
}
