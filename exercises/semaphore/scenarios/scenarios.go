// Package scenarios holds the visible scenarios of semaphore.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
)

// Alone takes a unit, gives it back, and takes it again.
func Alone() { Scripts(Counting, 1, "W S W") }

// CountingScripts has calls arrive together or in turn. See Books.Play.
func CountingScripts() {
	Scripts(Counting, 0, "W S", "WS", "S S W W W", "W W S S", "W SW S", "W W SS", "WWSS W")
	Scripts(Counting, 2, "WWW S W")
}

// BinaryScripts does the same for the binary semaphore.
func BinaryScripts() {
	Scripts(Binary, 0, "W S", "WS W", "S S W W", "W W S S", "W SW S", "W W SS", "W SS W W")
	Scripts(Binary, 1, "WW S", "S W W")
}

// CountingGuard uses a counting semaphore to guard a section.
func CountingGuard() {
	check.Small("counting, from 1, guarding 2 goroutines", func() { Open(Counting, 1, "").Guard(2, 2) })
	check.Small("counting, from 2, guarding 3 goroutines", func() { Open(Counting, 2, "").Guard(3, 1) })
}

// BinaryGuard uses a binary semaphore as a lock.
func BinaryGuard() {
	check.Small("binary, guarding 2 goroutines", func() { Open(Binary, 1, "").Guard(2, 2) })
}

// TwoCounting uses two counting semaphores at once.
func TwoCounting() { two(Counting) }

// TwoBinary uses two binary semaphores at once.
func TwoBinary() { two(Binary) }

func two(kind Kind) {
	check.Small("two "+string(kind)+" semaphores", func() {
		a := Open(kind, 0, " of A")
		a.Play("W")
		b := Open(kind, 1, " of B")
		b.Play("W W S S")
		a.Play("W S S")
	})
}

// Scripts declares a case for each script, on a new semaphore.
func Scripts(kind Kind, value int, scripts ...string) {
	for _, script := range scripts {
		check.Small(fmt.Sprintf("%s, from %d: %s", kind, value, script), func() { Open(kind, value, "").Play(script) })
	}
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	Scripts(Counting, 0, "S W S S W W S W")
	Scripts(Counting, 3, "W W W S W")
	Scripts(Binary, 0, "S W S W")
	Scripts(Binary, 1, "W S W S W")
}
