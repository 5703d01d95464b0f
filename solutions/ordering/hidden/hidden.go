// Package hidden holds the larger and more varied scenarios of ordering.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/ordering/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// TwoSequences checks that two values are independent.
func TwoSequences() {
	check.Small("two sequences", func() {
		a := scenarios.NewStatements(" of A")
		a.StartSecond()
		check.Settle()
		b := scenarios.NewStatements(" of B")
		b.StartFirst(check.Pause)
		b.StartSecond()
		check.Settle()
		a.StartFirst(check.Pause)
	})
}

// MoreMeetings has one goroutine stop coming, many meetings, and two places.
func MoreMeetings() {
	check.Small("goroutine 0 stops after 3 meetings", scenarios.Meeting(3, 4))
	meetings := longrun.Length()
	check.Large(fmt.Sprintf("%d meetings", meetings), scenarios.Meeting(meetings, meetings))
	check.Small("two places to meet", func() {
		a := scenarios.NewMeetings(" of A")
		a.Start(0, 1)
		a.Audit()
		b := scenarios.NewMeetings(" of B")
		b.Start(1, 2)
		b.Audit()
		b.Start(0, 2)
		b.Audit()
		a.Start(1, 1)
		a.Audit()
	})
}
