// Package hidden holds the larger and more varied scenarios of inheritance.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/inheritance/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/prim"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreRanks has more levels, ties, and the lowest and highest priorities.
func MoreRanks() {
	scenarios.Ranks([]int{1, 3, 5}, 2, 4)
	scenarios.Ranks([]int{0, 1000}, 999)
	scenarios.Ranks([]int{1, 1, 3}, 2)
	scenarios.Queue(3, 1, 5, 2)
	scenarios.Queue(0, 256, 1000, 0, 255)
	scenarios.Queue(1, 2, 3, 2, 3)
}

// Crowd goes up to the full 16 goroutines, makes counters wrap, and overtakes a
// waiter past any limit.
func Crowd() {
	priorities := []int{2, 14, 9, 12, 3, 15, 7, 7, 11, 4, 13, 8, 2, 10, 6, 1}
	check.Large("15 waiting", func() { scenarios.Open(prim.BootCPU(0), "").Line(priorities...) })
	check.Large("16 goroutines", func() { scenarios.Open(prim.BootCPU(0), "").Contend(2, priorities, 5) })
	check.Large("2 goroutines, 150 rounds each", func() { scenarios.Open(prim.BootCPU(0), "").Contend(150, []int{1, 1}) })
	returns := longrun.Length()
	check.Large(fmt.Sprintf("priority 1 waits while priority 3 comes %d times", returns), func() {
		scenarios.Open(prim.BootCPU(0), "").Overtake(returns, 1, 3)
	})
}
