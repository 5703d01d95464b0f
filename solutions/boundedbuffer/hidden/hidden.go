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
	scenarios.Search(1, []int{1, 1}, []int{1, 1}, nil)
	scenarios.Search(2, []int{3, 1}, []int{2}, scenarios.Dawdle)
	scenarios.Search(3, []int{3}, []int{1, 1, 1}, nil)
	for capacity := 1; capacity <= 2; capacity++ {
		check.Small(fmt.Sprintf("capacity %d, 2 goroutines that put and get twice", capacity), func() {
			b := scenarios.Open(capacity, "")
			for id := 1; id <= 2; id++ {
				b.Start(fmt.Sprintf("goroutine %d", id), func(c scenarios.Client) {
					for i := 1; i <= 2 && scenarios.Dawdle(); i++ {
						c.Put(1000*id + i)
						c.Get()
					}
				})
			}
			b.Audit()
		})
	}
}

// Capacities fills a buffer of every capacity, and then empties it.
func Capacities() {
	for _, r := range []struct{ first, last int }{{1, 32}, {33, 45}, {46, 55}, {56, 63}} {
		check.Small(fmt.Sprintf("each capacity from %d to %d, filled and then emptied", r.first, r.last), func() {
			fillAndEmpty(r.first + check.Choose(r.last-r.first+1))
		})
	}
	// Stress only samples a choice, so the largest has a case of its own.
	check.Small("capacity 64, filled and then emptied", func() { fillAndEmpty(64) })
}

func fillAndEmpty(capacity int) {
	b := scenarios.Open(capacity, "")
	b.Producer(capacity+1, nil)
	b.Audit()
	// The waiting Put finishes first, so that the rest has one schedule.
	b.Consumer(1, nil)
	b.Audit()
	b.Consumer(capacity+1, nil)
	b.Audit()
}

// Tides fills a buffer slowly while items leave, and empties it while they come,
// so that storage which grows or shrinks does so with its front in mid-ring.
func Tides() {
	for _, capacity := range []int{13, 64} {
		check.Small(fmt.Sprintf("capacity %d, two in for each one out, and then the reverse", capacity), func() {
			b, item := scenarios.Open(capacity, ""), 0
			b.Start("goroutine", func(c scenarios.Client) {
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
}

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
	for _, c := range []struct{ capacity, items int }{{3, 600}, {11, 300}} {
		keepFull(check.Small, c.capacity, c.items)
	}
	if items := check.Horizon(); items > 0 {
		keepFull(check.Large, 7, items)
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

func keepFull(declare func(string, func()), capacity, items int) {
	declare(fmt.Sprintf("capacity %d, kept nearly full for %d items", capacity, items), func() {
		b := scenarios.Open(capacity, "")
		b.Start("goroutine", func(client scenarios.Client) {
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
