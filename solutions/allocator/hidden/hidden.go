// Package hidden holds the larger and more varied scenarios of allocator.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/allocator/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreOrders has every order of three, ties, extreme times, latecomers, and a
// request that is overtaken past any limit.
func MoreOrders() {
	const largest = int(^uint(0) >> 1)
	for _, early := range [][]int{
		{1, 2, 3}, {1, 3, 2}, {2, 1, 3}, {2, 3, 1}, {3, 2, 1},
		{5, 1, 5, 1}, {1, 0, 0}, {largest, 0, largest - 1, 256},
	} {
		scenarios.Queue(early)
	}
	scenarios.Queue([]int{6, 2}, 4)
	scenarios.Queue([]int{6, 4}, 2)
	scenarios.Queue([]int{4}, 4, 8)
	check.Large("15 waiting", scenarios.Line([]int{14, 9, 12, 3, 15, 7, 7, 11, 4, 13, 8, 2, 10, 6, 1}))
	returns := longrun.Length()
	check.Large(fmt.Sprintf("a long request waits while short ones come %d times", returns), scenarios.Overtake(returns))
}

// Crowd goes up to the full 16 goroutines, and makes narrow counters wrap.
func Crowd() {
	scenarios.Lock.Rounds(2, 3)
	scenarios.Lock.Crowd(16)
	scenarios.Lock.LongRun(3)
	scenarios.Lock.Relay()
}
