// Package hidden holds the larger and more varied scenarios of weighted.
package hidden

import (
	"fmt"
	"strings"

	"example.com/synclab/exercises/weighted/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreQueues has larger sizes, longer queues and crowds.
func MoreQueues() {
	scenarios.Scripts(5, "A4, A3, A1, A2, R1, R1 A1")
	scenarios.Scripts(70000, "A69999, A300, A1, R298, R1")
	check.Large("size 15, one Release for 15 waiters", func() {
		b := scenarios.Open(15, "")
		b.Play("A15, " + strings.Repeat("A1 ", 15))
		b.Finish()
	})
	check.Large("size 5, guarding 8 goroutines", func() { scenarios.Open(5, "").Guard(3, 1, 1, 2, 2, 3, 3, 4, 5) })
	rounds := longrun.Length() / 2
	check.Large(fmt.Sprintf("size 3, guarding 2 goroutines for %d rounds", rounds), func() { scenarios.Open(3, "").Guard(rounds, 2, 3) })
}

// MoreCancels has several waiters give up, from any place in the queue.
func MoreCancels() {
	scenarios.Scripts(2, "A2, A1, A1, C2 C3 R2", "A1, A2, C2 A1")
	scenarios.Scripts(3, "A1, A3, A1, A1, C2", "A3, A1, A3, A1, C3, R2")
	check.Large("size 4, 10 waiters of which 5 give up", func() {
		b := scenarios.Open(4, "")
		b.Play("A4, A4, A1, A3, A2, A1 A2 A1 A4 A1 A3, C2 C4 C7 R3 C9 C11")
		b.Finish()
	})
}
