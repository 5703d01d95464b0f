// Package scenarios holds the visible scenarios of counter.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Alone has one goroutine count to 2.
func Alone() { check.Small("1 goroutine, 2 calls", Counting(2)) }

// Contend has goroutines count at the same time.
func Contend() {
	check.Small("2 goroutines, 1 call each", Counting(1, 1))
	check.Small("2 goroutines, 3 calls each", Counting(3, 3))
	check.Small("3 goroutines, 1 call each", Counting(1, 1, 1))
	check.Small("1 call against 24", Counting(1, 24))
}

// Watch reads the counter while others count.
func Watch() {
	check.Small("2 goroutines count and 1 reads", func() {
		b := Open("")
		b.Start(1, b.Inc)
		b.Start(1, b.Inc)
		b.Start(2, b.Value)
	})
}

// TwoCounters makes a second counter while the first is in use.
func TwoCounters() {
	check.Small("two counters", func() {
		a := Open(" of A")
		a.Start(1, a.Inc)
		check.Settle()
		b := Open(" of B")
		a.Start(1, a.Inc)
		b.Start(2, b.Inc)
		a.Audit()
		b.Value()
	})
}

// Counting gives a case with a goroutine for each number, which calls Inc so often.
func Counting(calls ...int) func() {
	return func() {
		b := Open("")
		for _, n := range calls {
			b.Start(n, b.Inc)
		}
		b.Audit()
	}
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	check.Small("2 goroutines one at a time, 2 calls each", func() {
		b := Open("")
		for range 2 {
			b.Start(2, b.Inc)
			b.Audit()
		}
	})
	check.Large(fmt.Sprintf("1 goroutine, %d rounds", longrun.PastAByte), Counting(longrun.PastAByte))
}
