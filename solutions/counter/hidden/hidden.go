// Package hidden holds the larger and more varied scenarios of counter.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/counter/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Unlucky lets one call lose many times in a row.
func Unlucky() {
	check.Small("3 goroutines, 2 calls each", scenarios.Counting(2, 2, 2))
	check.Small("4 goroutines, 1 call each", scenarios.Counting(1, 1, 1, 1))
	calls := longrun.RivalCalls()
	check.Large(fmt.Sprintf("1 call against %d", calls), scenarios.Counting(1, calls))
}

// Crowd has 16 goroutines count past what a byte can hold.
func Crowd() {
	calls := make([]int, 16)
	for i := range calls {
		calls[i] = 20
	}
	check.Large("16 goroutines, 20 calls each", scenarios.Counting(calls...))
}
