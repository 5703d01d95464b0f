package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Turnover fills and empties buffers of many sizes, and makes narrow counters wrap.
func Turnover() {
	FillEach(1, 8)
	// Stress only samples a choice, so the largest has a case of its own.
	check.Small("capacity 64, filled and then emptied", func() { fillAndEmpty(64) })
	Tide(13)
	KeepFull(check.Small, 3, 600) // 3 doesn't divide 256
}

// OneAtATime has one goroutine make calls that need never wait.
func OneAtATime() {
	for _, capacity := range []int{1, 3, 64} {
		check.Small(fmt.Sprintf("capacity %d, 1 goroutine fills and empties it twice", capacity), func() {
			b := Open(capacity, "")
			b.Start("goroutine", func(c Client) {
				for range 2 {
					for item := range capacity {
						c.Put(item + 1)
					}
					for range capacity {
						c.Get()
					}
				}
			})
			b.Audit()
		})
	}
	oddItemsInTurn()
	KeepFull(check.Large, 2, longrun.PastAByte)
}

// FillEach declares a case that fills and then empties a buffer of each capacity in the range.
func FillEach(first, last int) {
	check.Small(fmt.Sprintf("each capacity from %d to %d, filled and then emptied", first, last), func() {
		fillAndEmpty(first + check.Choose(last-first+1))
	})
}

func fillAndEmpty(capacity int) {
	b := Open(capacity, "")
	b.Producer(capacity+1, nil)
	b.Audit()
	// The waiting Put finishes first, so that the rest has one schedule.
	b.Consumer(1, nil)
	b.Audit()
	b.Consumer(capacity+1, nil)
	b.Audit()
}

// Tide fills a buffer slowly while items leave, and empties it while they come,
// so that storage which grows or shrinks does so with its front in mid-ring.
func Tide(capacity int) {
	check.Small(fmt.Sprintf("capacity %d, two in for each one out, and then the reverse", capacity), func() {
		b, item := Open(capacity, ""), 0
		b.Start("goroutine", func(c Client) {
			put := func() { item++; c.Put(item) }
			for range capacity - 1 {
				put()
				put()
				c.Get()
			}
			for range capacity - 1 {
				put()
				c.Get()
				c.Get()
			}
		})
		b.Audit()
	})
}

// KeepFull has one goroutine pass so many items through a nearly full buffer.
// declare is check.Small or check.Large.
func KeepFull(declare func(string, func()), capacity, items int) {
	declare(fmt.Sprintf("capacity %d, kept nearly full for %d items", capacity, items), func() {
		b := Open(capacity, "")
		b.Start("goroutine", func(client Client) {
			for item := 1; item <= items; item++ {
				client.Put(item)
				if item >= capacity {
					client.Get()
				}
			}
		})
		b.Audit()
	})
}
