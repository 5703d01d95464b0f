// Package hidden holds the larger and more varied scenarios of philosophers.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/philosophers/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Sizes searches the classic table, and three in a row at larger ones.
func Sizes() {
	check.Small("5 philosophers", func() { scenarios.Lay(5, "").SeatAll(scenarios.Again) })
	for _, c := range []struct{ n, middle int }{{7, 6}, {9, 0}, {16, 8}, {16, 15}} {
		scenarios.ThreeInARow(c.n, c.middle)
	}
}

// AllPairs tries every pair at the larger tables, and pairs that arrive at once.
func AllPairs() {
	scenarios.PairsAt(7, 15)
	for n := 4; n <= 5; n++ {
		check.Small(fmt.Sprintf("two of %d philosophers, no neighbours, at once", n), func() {
			d := scenarios.Lay(n, "")
			a := check.Choose(n)
			d.Together(a, (a+2)%n)
		})
	}
}

// Crowd has everyone hungry at once, at each table that is too large to search.
func Crowd() {
	for n := 6; n < 16; n++ {
		check.Large(fmt.Sprintf("%d philosophers, 2 meals each", n), func() {
			scenarios.Lay(n, "").SeatAll(scenarios.Meals(2))
		})
	}
	check.Large("16 philosophers, one at a long meal", func() {
		d, eater := scenarios.Lay(16, ""), check.Choose(16)
		d.Seat(eater, func(p *scenarios.Philosopher) {
			p.Begin()
			for i := 1; i < 16; i++ {
				d.Seat((eater+i)%16, scenarios.Once)
			}
			check.Settle()
			p.End()
			scenarios.Once(p)
		})
	})
}

// MoreTables has two tables of other sizes, and both in full use.
func MoreTables() {
	scenarios.TwoTablesOf(2, 5)
	scenarios.TwoTablesOf(4, 4)
	check.Large("tables for 3 and 4, both contended", func() {
		a, b := scenarios.Lay(3, " of A"), scenarios.Lay(4, " of B")
		a.SeatAll(scenarios.Again)
		b.SeatAll(scenarios.Again)
	})
}

// LongRun makes counters wrap, and passes limits on tries.
func LongRun() {
	check.Large("3 philosophers, 270 meals each", func() { scenarios.Lay(3, "").SeatAll(scenarios.Meals(270)) })
	if n := check.Horizon(); n > 0 {
		check.Large(fmt.Sprintf("2 philosophers, %d meals each", n), func() { scenarios.Lay(2, "").SeatAll(scenarios.Meals(n)) })
	}
	n := longrun.Length()
	check.Large(fmt.Sprintf("philosophers 0, 1 and 3 of 5 never leave the table idle, for %d meals", n), func() { relay(n) })
}

// relay has each meal last until nobody else can move. Philosopher 1 waits for 0
// while 3 eats again and again, if the table lets 3 do so.
func relay(meals int) {
	d := scenarios.Lay(5, "")
	var seated check.Gate
	for _, id := range []int{0, 1, 3} {
		d.Seat(id, func(p *scenarios.Philosopher) {
			for ; meals > 0; meals-- {
				p.Begin()
				seated.Wait()
				check.Settle()
				p.End()
			}
		})
		check.Settle()
	}
	seated.Open()
}
