// Package scenarios holds the visible scenarios of philosophers.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Contend has philosophers who eat again and again, or think for ever.
func Contend() {
	for n := 2; n <= 4; n++ {
		check.Small(fmt.Sprintf("%d philosophers", n), func() { Lay(n, "").SeatAll(Again) })
	}
	ThreeInARow(16, 0)
	check.Large("16 philosophers, 2 meals each", func() { Lay(16, "").SeatAll(Meals(2)) })
}

// ThreeInARow has one philosopher of n and its neighbours eat again and again.
func ThreeInARow(n, middle int) {
	left, right := (middle+n-1)%n, (middle+1)%n
	check.Small(fmt.Sprintf("philosophers %d, %d and %d of %d", left, middle, right, n), func() {
		d := Lay(n, "")
		for _, id := range []int{left, middle, right} {
			d.Seat(id, Again)
		}
	})
}

// Alone has one philosopher eat once.
func Alone() {
	check.Small("1 philosopher of 5, once", func() { Lay(5, "").Seat(0, Once) })
}

// Pairs has one philosopher arrive during another's meal.
func Pairs() {
	PairsAt(2, 6)
	PairsAt(16, 16)
}

// PairsAt tries every pair, in both orders, at each size of table in the range.
func PairsAt(smallest, largest int) {
	for n := smallest; n <= largest; n++ {
		check.Small(fmt.Sprintf("each pair of %d philosophers", n), func() {
			d := Lay(n, "")
			a := check.Choose(n)
			d.Visit(a, (a+1+check.Choose(n-1))%n)
		})
	}
}

// TwoTables lays a second table in the middle of a meal at the first.
func TwoTables() { TwoTablesOf(3, 2) }

// TwoTablesOf checks that table A, for a, and table B, for b, are independent.
func TwoTablesOf(a, b int) {
	check.Small(fmt.Sprintf("tables for %d and %d, B laid and used during a meal at A", a, b), func() {
		var done check.Gate
		first, eater := Lay(a, " of A"), check.Choose(2)*(a-1)
		first.Seat(eater, func(p *Philosopher) {
			p.Begin()
			done.Wait()
			p.End()
		})
		check.Settle()
		second := Lay(b, " of B")
		first.Seat(a-1-eater, Once)
		check.Settle()
		second.Seat(0, Once)
		second.Seat(b-1, Once)
		check.Settle()
		if second.Busy() {
			check.Failf("progress", "a call at table B can't finish during a meal at table A, though two tables must be independent")
		}
		done.Open()
	})
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	for _, n := range []int{2, 3, 5, 16} {
		check.Small(fmt.Sprintf("%d philosophers one at a time, 2 meals each", n), func() {
			d := Lay(n, "")
			// Once a call is stuck nobody else comes, since that might free it.
			for id := 0; id < n && !d.Busy(); id++ {
				d.Seat(id, Meals(2))
				check.Settle()
			}
		})
	}
	check.Large(fmt.Sprintf("1 philosopher of 5, %d meals", longrun.PastAByte), func() { Lay(5, "").Seat(0, Meals(longrun.PastAByte)) })
}

// Meals is the script of a philosopher who eats n times.
func Meals(n int) func(*Philosopher) {
	return func(p *Philosopher) {
		for range n {
			Once(p)
		}
	}
}
