// Package scenarios holds the visible scenarios of interrupts.
package scenarios

import "example.com/synclab/grader/check"

// Alone has one goroutine enter and leave once.
func Alone() {
	check.Small("1 goroutine, once", func() { Boot(1).Once("A") })
}

// Contend has goroutines that come again and again, or stop coming.
func Contend() {
	check.Small("2 goroutines", func() { Boot(1).Repeat(20, "A", "A") })
	check.Small("3 goroutines", func() { Boot(1).Repeat(10, "A", "A", "A") })
}

// Parallel looks for races, which can't be seen while the others stand still.
func Parallel() {
	check.Small("2 goroutines that run on up to their own DisableInterrupts", func() {
		m := Boot(1)
		m.Parallel = true
		m.Repeat(20, "A", "A")
	})
}

// Nested has a goroutine take and release B while it holds A.
func Nested() {
	check.Small("one takes B inside A, and one takes A", func() { Boot(2).Once("AB", "A") })
	check.Small("one takes B inside A, and one takes B", func() { Boot(2).Repeat(10, "AB", "B") })
}

// AlreadyOff has a caller that has disabled interrupts itself.
func AlreadyOff() {
	check.Small("1 goroutine, with interrupts on, then off, then on", func() { Boot(1).Toggle("A") })
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	check.Small("1 goroutine, 3 times", func() { Boot(1).Rounds(3, "A") })
	check.Small("1 goroutine takes B inside A, twice", func() { Boot(2).Rounds(2, "AB") })
}
