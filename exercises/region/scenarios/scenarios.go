// Package scenarios holds the visible scenarios of region.
package scenarios

import (
	"strings"

	"example.com/synclab/grader/check"
)

// Alone has one goroutine make two calls that need not wait.
func Alone() { Cases("+1 -1") }

// Scripts has goroutines follow scripts at the same time. See Books.Play.
func Scripts() {
	Cases("+1 | +1", "-1 | +1", "-1 | -1", "-1 | -1 | +1", "-1 | -1 | +2", "-2 | -1 | +1", "=2 | =1 | =0", "-2 | +1 +1")
}

// Buffer has a producer and a consumer that come again and again, or stop coming.
func Buffer() {
	check.Small("1 producer, 1 consumer, room for 1", func() { Open("").Trade(1, 1, 1, 20) })
}

// TwoRegions uses region B while A has a waiter.
func TwoRegions() {
	check.Small("two regions", func() {
		a := Open(" of A")
		a.Play("-1")
		b := Open(" of B")
		b.Play("-1", "+1")
		a.Play("+1")
	})
	check.Small("two regions, B used during a statement of A", func() {
		a, b := Open(" of A"), Open(" of B")
		a.Occupy(func() { b.Play("+1") })
	})
}

// Cases declares a case for each list of scripts, with " | " between the goroutines.
func Cases(cases ...string) {
	for _, scripts := range cases {
		check.Small(scripts, func() { Open("").Play(strings.Split(scripts, " | ")...) })
	}
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	scripts := []string{"+1", "-1", "+2 -1", "-1"}
	check.Small(strings.Join(scripts, ", then "), func() {
		b := Open("")
		for _, script := range scripts {
			b.Play(script)
		}
	})
}
