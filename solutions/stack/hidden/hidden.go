// Package hidden holds the larger and more varied scenarios of stack.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/stack/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreContention has more goroutines and longer scripts.
func MoreContention() {
	scenarios.Search(0, "push", "push", "pop")
	scenarios.Search(3, "pop", "pop", "pop")
	scenarios.Search(1, "push", "push", "pop", "pop")
	scenarios.Search(1, "push", "pop push pop push")
	scenarios.Search(3, "pop pop", "pop pop push push")
	check.Large("3 goroutines that push and pop", func() { scenarios.Churn(3, 10) })
}

// LongRun passes limits on the stack's depth, and on a call's tries.
func LongRun() {
	// The model copies its items at each call, so a deeper stack would cost too much.
	const deepest = 1200
	depth := min(longrun.Length(), deepest)
	check.Large(fmt.Sprintf("1 goroutine, %d items", depth), func() {
		b := scenarios.Open()
		for item := range depth {
			b.Main.Push(item)
		}
		b.Drain(depth)
	})
	rounds := longrun.Length()
	check.Large(fmt.Sprintf("a push and a pop, while a rival makes %d of each", rounds), func() {
		b := scenarios.Open(1)
		b.Start("goroutine", func(c scenarios.Client) {
			c.Push(2)
			c.Pop()
		})
		b.Start("rival", func(c scenarios.Client) {
			for range rounds {
				c.Pop()
				c.Push(3)
			}
		})
		b.Drain(2)
	})
}
