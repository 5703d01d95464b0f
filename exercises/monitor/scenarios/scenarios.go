// Package scenarios holds the visible scenarios of monitor.
package scenarios

import (
	"strings"

	"example.com/synclab/grader/check"
)

// Alone has one goroutine enter, signal and leave.
func Alone() { Cases("Sa") }

// Scripts has goroutines follow scripts at the same time. See Books.Play.
func Scripts() {
	Cases("- | -", "Wa | Sa", "Sa Wa", "Wa | Sb", "Wa | Sa | -", "Wa | Wa | Sa", "Wa | Wa | Sa Sa", "Wa | Wb | Sb Sa",
		"Wa Wa | Sa | -", "Wa Sb | Wb | Sa | -")
}

// Repeat has goroutines that come again and again, to wait or signal as they like.
func Repeat() {
	check.Small("2 goroutines, again and again", func() { Open(1, "").Roam(2, 10, 1) })
}

// TwoMonitors uses monitor B while A has a waiter, a signaller and someone inside.
func TwoMonitors() {
	check.Small("two monitors", func() {
		a := Open(2, " of A")
		a.Play("Wb", "Wa P")
		a.Play("Sa")
		b := Open(2, " of B")
		b.Play("Sb", "Wa")
		b.Play("Sa")
		a.Resume()
	})
}

// Cases declares a case for each list of scripts, with " | " between the goroutines.
func Cases(cases ...string) {
	for _, scripts := range cases {
		check.Small(scripts, func() { Open(3, "").Play(strings.Split(scripts, " | ")...) })
	}
}

// OneAtATime has each goroutine come only when those before it have left or are in Wait.
func OneAtATime() {
	for _, scripts := range [][]string{{"-", "Sa Sb", "-"}, {"Wa", "Sa", "Wa", "Sa", "-"}} {
		check.Small(strings.Join(scripts, ", then "), func() {
			b := Open(2, "")
			for _, script := range scripts {
				b.Play(script)
			}
		})
	}
}
