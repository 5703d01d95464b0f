// Package scenarios holds the visible scenarios of ordering.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
)

// InTurn calls Second only when First has returned.
func InTurn() {
	check.Small("First, and later Second", func() {
		s := NewStatements("")
		s.StartFirst(check.Pause)
		check.Settle()
		if !s.returned {
			check.Failf("progress", "First doesn't return until Second is called")
		}
		s.StartSecond()
	})
}

// Sequence calls First and Second at the same time, or Second long before.
func Sequence() {
	check.Small("First and Second at once", func() {
		s := NewStatements("")
		s.StartFirst(check.Pause)
		s.StartSecond()
	})
	check.Small("Second, and later a slow First", func() {
		s := NewStatements("")
		s.StartSecond()
		check.Settle()
		s.StartFirst(check.Settle)
	})
}

// Rendezvous has two goroutines meet, and then one of them come alone.
func Rendezvous() {
	check.Small("1 meeting", Meeting(1, 1))
	check.Small("3 meetings", Meeting(3, 3))
	check.Small("goroutine 0 comes alone", Meeting(1, 0))
	check.Small("goroutine 1 comes alone", Meeting(0, 1))
	check.Small("goroutine 1 stops after 2 meetings", Meeting(3, 2))
}

// Meeting gives a case in which goroutines 0 and 1 call Meet so many times.
func Meeting(rounds0, rounds1 int) func() {
	return func() {
		m := NewMeetings("")
		m.Start(0, rounds0)
		m.Start(1, rounds1)
		m.Audit()
	}
}

// OneAtATime has one goroutine come to a meeting, and the other only when the first is at rest.
func OneAtATime() {
	for first := range 2 {
		check.Small(fmt.Sprintf("goroutine %d comes, and later the other", first), func() {
			m := NewMeetings("")
			m.Start(first, 1)
			m.Audit()
			m.Start(1-first, 1)
			m.Audit()
		})
	}
}
