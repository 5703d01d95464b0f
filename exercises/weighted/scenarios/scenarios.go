// Package scenarios holds the visible scenarios of weighted.
package scenarios

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/synclab/grader/check"
)

// Alone takes all the units, gives them back, and takes them again.
func Alone() { check.Small("size 2: A2, R2, A2", func() { Open(2, "").Play("A2, R2, A2") }) }

// Queues has calls arrive together or in turn, and none cancelled.
func Queues() {
	Scripts(2, "A2 A1", "A2, A2 R2", "A2, A1, A1, R2", "A1, A2, A1", "A2, A2, R2 A1", "A2, A2, A1, R1, R1")
	Scripts(3, "A3, A2, A1, R1 R2")
}

// Guards uses the semaphore to guard data.
func Guards() {
	check.Small("size 3, guarding 2 goroutines that each take 2", func() { Open(3, "").Guard(2, 2, 2) })
}

// Cancels has waiters give up, alone or just as their units come.
func Cancels() {
	Scripts(1, "A1 C1", "A1, A1, C2", "A1, A1, C2 R1", "A1, A1, A1, C2 R1", "A1, A1, A1, C3")
	Scripts(2, "A1, A2, A1, C2")
	check.Small("size 1, a wait that times out", func() {
		b := Open(1, "")
		b.Play("A1")
		ctx, cancel := context.WithTimeout(context.Background(), time.Hour)
		defer cancel()
		var err error
		check.Call{Progress: "cancellation"}.Do(func() { err = b.semaphore.Acquire(ctx, 1) })
		if !errors.Is(err, context.DeadlineExceeded) {
			check.Failf("cancellation", "Acquire returned %v, and should return the error of its context: %v", err, context.DeadlineExceeded)
		}
	})
}

// TwoSemaphores makes and uses a second semaphore while a goroutine waits at the first.
func TwoSemaphores() {
	check.Small("semaphores of sizes 1 and 2", func() {
		a := Open(1, " of A")
		a.Play("A1, A1")
		b := Open(2, " of B")
		b.Play("A2, A1, R2")
		a.Play("R1")
	})
}

// Scripts declares a case for each script, on a new semaphore. See Books.Play and Books.Finish.
func Scripts(size int, scripts ...string) {
	for _, script := range scripts {
		check.Small(fmt.Sprintf("size %d: %s", size, script), func() {
			b := Open(size, "")
			b.Play(script)
			b.Finish()
		})
	}
}
