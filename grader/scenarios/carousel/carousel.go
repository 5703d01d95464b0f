// Package carousel judges first-come-first-served among goroutines that sleep
// while they wait, over a long run in which the queue is never empty.
package carousel

import (
	"fmt"

	"example.com/synclab/grader/check"
)

// riders is the fewest with which a queue has an order: a holder and two waiters.
const riders = 3

// Ride has goroutines take and give back something that only one can hold, so
// many times in all. Each holds it until the others can do no more, and then
// comes straight back. Both functions hold one call into the submission.
func Ride(entries int, promise check.Call, take, giveBack func()) {
	var calling, asleep uint // a bit for each goroutine
	var ahead [riders]uint   // those who were asleep when it called, and still are
	for id := range riders {
		self := uint(1) << id
		check.Go(fmt.Sprintf("goroutine %d", id), func() {
			for entries > 0 {
				entries--
				ahead[id] = asleep
				calling |= self
				promise.Do(take)
				check.Note("enters")
				calling &^= self
				asleep &^= self
				for other := range riders {
					if ahead[id]&(1<<other) != 0 {
						check.Failf("first-come-first-served", "goroutine %d gets ahead of goroutine %d, which was already waiting when %d came", id, other, id)
					}
					ahead[other] &^= self
				}
				check.Settle()
				asleep = calling
				check.Note("leaves")
				promise.Do(giveBack)
			}
		})
	}
}
