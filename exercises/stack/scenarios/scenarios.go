// Package scenarios holds the visible scenarios of stack.
package scenarios

import (
	"fmt"
	"strings"

	"example.com/synclab/grader/check"
)

// Alone has one goroutine push two items and pop them.
func Alone() { check.Small("1 goroutine, 2 items", func() { Open(1, 2).Drain(2) }) }

// OddItems pushes items that a stack might mistake for "empty", or for each other.
func OddItems() {
	const largest = int(^uint(0) >> 1)
	items := append([]int{0, -1, 5, 5, largest, -largest - 1, 0}, check.Literals()...)
	check.Small("items such as 0, -1 and the same one twice", func() { Open(items...).Drain(len(items)) })
}

// Contend has calls overlap.
func Contend() {
	Search(0, "push", "push")
	Search(2, "pop", "pop")
	Search(1, "push", "pop")
	Search(0, "push pop", "push pop")
	Search(1, "push", "pop", "pop")
	Search(2, "pop", "pop pop push")
	Search(1, "pop", "pop push push")
}

// Repeat has two goroutines push and pop without end.
func Repeat() {
	check.Small("2 goroutines that push and pop again and again", func() { Churn(2, 20) })
}

// TwoStacks makes a second stack while the first is in use.
func TwoStacks() {
	check.Small("two stacks", func() {
		a, b := Open(1, 2), Open(3)
		a.Drain(2)
		b.Drain(1)
	})
}

// Search declares a case with a goroutine for each script, on a stack that holds
// so many items. Goroutine 1 pushes 11, 12 and so on.
func Search(held int, scripts ...string) {
	check.Small(fmt.Sprintf("holding %d: %s", held, strings.Join(scripts, " | ")), func() {
		b := Open()
		for item := 1; item <= held; item++ {
			b.Main.Push(item)
		}
		most := held
		for i, script := range scripts {
			most += strings.Count(script, "push")
			b.Start(fmt.Sprintf("goroutine %d", i+1), func(c Client) { play(c, script, 10*(i+1)) })
		}
		b.Drain(most)
	})
}

func play(c Client, script string, item int) {
	for _, call := range strings.Fields(script) {
		if call == "pop" {
			c.Pop()
			continue
		}
		item++
		c.Push(item)
	}
}

// Churn has each goroutine push its own number and then pop, again and again.
func Churn(goroutines, rounds int) {
	b := Open()
	for id := 1; id <= goroutines; id++ {
		b.Start(fmt.Sprintf("goroutine %d", id), func(c Client) {
			for check.Again(rounds) {
				c.Push(id)
				c.Pop()
			}
		})
	}
}
