// Package hidden holds the larger and more varied scenarios of boundedbuffer.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/boundedbuffer/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreTraffic searches more clients, and clients on both sides at once.
func MoreTraffic() {
	scenarios.Search(2, []int{2, 2}, []int{2, 2}, nil)
	scenarios.PutAndGet(1)
}

// Capacities fills and then empties a buffer of each capacity that the visible suite leaves out.
func Capacities() {
	for _, r := range []struct{ first, last int }{{9, 32}, {33, 45}, {46, 55}, {56, 63}} {
		scenarios.FillEach(r.first, r.last)
	}
}

// Tides has the largest buffer fill and empty while items pass through it.
func Tides() { scenarios.Tide(64) }

// Crowd has 16 goroutines, and bursts that must wake many waiters.
func Crowd() {
	for _, capacity := range []int{1, 5} {
		check.Large(fmt.Sprintf("capacity %d, 8 producers and 8 consumers", capacity), func() {
			b := scenarios.Open(capacity, "")
			for range 8 {
				b.Producer(4, nil)
				b.Consumer(4, nil)
			}
			b.Audit()
		})
	}
	check.Large("capacity 16, 15 waiting consumers and then a burst", func() {
		b := scenarios.Open(16, "")
		for range 15 {
			b.Consumer(1, nil)
		}
		b.Audit()
		b.Producer(15, nil)
		b.Audit()
	})
	check.Large("capacity 10, 15 waiting producers and then a burst", func() {
		b := scenarios.Open(10, "")
		for range 15 {
			b.Producer(2, nil)
		}
		b.Audit()
		b.Consumer(10+10*check.Choose(3), nil)
		b.Audit()
	})
	check.Large("buffers of 2 and 3, both contended", func() {
		a, b := scenarios.Open(2, " of A"), scenarios.Open(3, " of B")
		for range 2 {
			a.Producer(4, nil)
			a.Consumer(4, nil)
			b.Producer(4, nil)
			b.Consumer(4, nil)
		}
		a.Audit()
		b.Review()
	})
}

// LongRun keeps the buffer nearly full while narrow counters wrap. None of the
// capacities divides 256. It also passes limits on tries.
func LongRun() {
	scenarios.KeepFull(check.Small, 11, 300)
	if items := check.Horizon(); items > 0 {
		scenarios.KeepFull(check.Large, 7, items)
	}
	check.Large("capacity 5, 2 producers and 2 consumers of 320 items", func() {
		b := scenarios.Open(5, "")
		for range 2 {
			b.Producer(160, nil)
			b.Consumer(160, nil)
		}
		b.Audit()
	})
	snatch(longrun.Length())
}

// snatch lets a waiter be woken so many times, and find that another has been quicker.
func snatch(rounds int) {
	check.Large(fmt.Sprintf("capacity 1, a consumer waits while another puts and gets %d items", rounds), func() {
		b := scenarios.Open(1, "")
		b.Consumer(1, nil)
		b.Start("goroutine", func(c scenarios.Client) {
			for item := 1; item <= rounds; item++ {
				check.Settle()
				c.Put(item)
				c.Get()
			}
		})
		b.Audit()
	})
	check.Large(fmt.Sprintf("capacity 1, a producer waits while another gets and puts %d items", rounds), func() {
		b := scenarios.Open(1, "")
		b.Producer(2, nil)
		b.Start("goroutine", func(c scenarios.Client) {
			for item := 1; item <= rounds; item++ {
				check.Settle()
				c.Get()
				c.Put(-item) // distinct from the producer's
			}
		})
		b.Audit()
	})
}
