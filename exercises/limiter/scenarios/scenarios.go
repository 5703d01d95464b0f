// Package scenarios holds the visible scenarios of limiter.
package scenarios

import (
	"fmt"
	"time"

	"example.com/synclab/grader/check"
)

// First makes one call on a new limiter.
func First() { Scripts(time.Second, 1, "A", "W") }

// Allows never has to wait.
func Allows() {
	Scripts(time.Second, 1, "AA +1s AA", "A +999ms A +1ms A A", "+700ms A +700ms A +300ms A")
	Scripts(time.Second, 2, "AAA", "A A +1500ms A A +500ms A A", "A +1h A A A")
}

// Waits has callers that must sleep.
func Waits() {
	Scripts(time.Second, 1, "WW +1s", "A +300ms W +700ms", "A WW +2s", "A W A +500ms A +500ms A", "A W +1s W +5s A A", "+5s W A W +1s")
	Scripts(time.Second, 2, "A AW +1s A")
	Scripts(time.Hour, 1, "A +59m59s W +1s")
	// No round period of polling divides this interval.
	Scripts(1234567*time.Nanosecond, 1, "A W +2ms")
}

// TwoLimiters makes and uses a second limiter while a goroutine waits at the first.
func TwoLimiters() {
	check.Small("limiters of 2s and 1s", func() {
		a := Open(2*time.Second, 1, " of A")
		a.Play("A W")
		b := Open(time.Second, 2, " of B")
		b.Play("A A W +1s A")
		a.Play("A +1s A")
	})
}

// Scripts declares a case for each script, on a new limiter. See Books.Play.
func Scripts(interval time.Duration, burst int, scripts ...string) {
	for _, script := range scripts {
		check.Small(fmt.Sprintf("%v, burst %d: %s", interval, burst, script), func() { Open(interval, burst, "").Play(script) })
	}
}
