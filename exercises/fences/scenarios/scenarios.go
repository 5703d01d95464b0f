// Package scenarios holds the visible scenarios of fences.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
)

// Alone has one goroutine use a flag, and one use a lock.
func Alone() {
	check.Small("1 goroutine raises a flag and awaits it", func() {
		p := NewPost(Boot(), "")
		check.Go("goroutine", func() {
			p.send()
			p.receive()
		})
	})
	check.Small("1 goroutine takes a lock once", func() { NewRoom(Boot(), "").Rounds(1, 0) })
}

// Message has a sender and a receiver.
func Message() {
	check.Small("1 sender, 1 receiver", func() { NewPost(Boot(), "").Deliver(1) })
}

// TwoFlags raises one flag, and then uses another.
func TwoFlags() {
	check.Small("two flags", func() {
		m := Boot()
		a, b := NewPost(m, " of A"), NewPost(m, " of B")
		a.Deliver(0)
		check.Settle()
		b.Deliver(1)
	})
}

// Contend has two goroutines that come again and again, or stop coming.
func Contend() {
	check.Small("2 goroutines", func() { NewRoom(Boot(), "").Repeat(20) })
}

// TwoLocks uses lock B while lock A is held.
func TwoLocks() {
	check.Small("two locks, B used while A is held", func() {
		m := Boot()
		a, b := NewRoom(m, " of A"), NewRoom(m, " of B")
		check.Go("goroutine 0 of A", func() { a.enter(0) })
		check.Settle()
		b.Rounds(1, 1)
	})
}

// Costs counts the fences in each call.
func Costs() {
	check.Small("fences in Raise and Await", func() {
		m := Boot()
		m.Metered = true
		NewPost(m, "").Deliver(1)
	})
	check.Small("fences in Lock and Unlock", func() {
		m := Boot()
		m.Metered = true
		NewRoom(m, "").Rounds(1, 0, 1)
	})
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	for id := range 2 {
		check.Small(fmt.Sprintf("goroutine %d takes a lock twice, and later the other does", id), func() {
			r := NewRoom(Boot(), "")
			r.Rounds(2, id)
			check.Settle()
			r.Rounds(2, 1-id)
		})
		check.Small(fmt.Sprintf("goroutine %d takes a lock twice, and the other never comes", id), func() { NewRoom(Boot(), "").Rounds(2, id) })
	}
}
