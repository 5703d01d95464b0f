// Package scenarios holds the visible scenarios of boundedbuffer.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
)

// Alone has one goroutine put an item and get it back.
func Alone() {
	check.Small("1 goroutine, 1 item", func() {
		b := Open(2, "")
		b.Start("goroutine", func(c Client) {
			c.Put(7)
			c.Get()
		})
		b.Audit()
	})
}

// Traffic has producers and consumers that may stop after any call.
func Traffic() {
	Search(1, []int{2}, []int{2}, Dawdle)
	Search(2, []int{4}, []int{4}, Dawdle)
	Search(1, []int{2}, []int{1, 1}, Dawdle)
	Search(2, []int{2}, []int{1, 1}, Dawdle)
	Search(1, []int{1, 2}, []int{2}, Dawdle)
	Search(1, []int{1, 1}, []int{1, 1}, nil)
	Search(2, []int{3, 1}, []int{2}, Dawdle)
	Search(3, []int{3}, []int{1, 1, 1}, nil)
	PutAndGet(2)
}

// PutAndGet declares a case in which two goroutines each put and get.
func PutAndGet(capacity int) {
	check.Small(fmt.Sprintf("capacity %d, 2 goroutines that put and get twice", capacity), func() {
		b := Open(capacity, "")
		for id := 1; id <= 2; id++ {
			b.Start(fmt.Sprintf("goroutine %d", id), func(c Client) {
				for i := 1; i <= 2 && Dawdle(); i++ {
					c.Put(1000*id + i)
					c.Get()
				}
			})
		}
		b.Audit()
	})
}

// Search declares a case with a producer for each of puts and a consumer for
// each of gets, which say how many calls they make.
func Search(capacity int, puts, gets []int, rest func() bool) {
	check.Small(fmt.Sprintf("capacity %d, %s, %s", capacity, side(puts, "producer"), side(gets, "consumer")), func() {
		b := Open(capacity, "")
		for _, n := range puts {
			b.Producer(n, rest)
		}
		for _, n := range gets {
			b.Consumer(n, rest)
		}
		b.Audit()
	})
}

func side(calls []int, noun string) string {
	total := 0
	for _, n := range calls {
		total += n
	}
	if total == 0 {
		return "no " + noun
	}
	return count(len(calls), noun) + " of " + count(total, "item")
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Fill offers a new buffer more than it can hold, and never calls Get.
func Fill() {
	Search(1, []int{2}, nil, nil)
	Search(3, []int{4}, nil, nil)
	Search(1, []int{1, 1}, nil, nil)
	Search(2, []int{1, 1, 1}, nil, nil)
}

// OddItems puts items that a buffer might mistake for "empty", or for each other.
func OddItems() {
	oddItemsInTurn()
	items := oddItems()
	check.Small("capacity 1, one odd item for a consumer that may be waiting", func() {
		b, item := Open(1, ""), items[check.Choose(6)]
		b.Consumer(1, nil)
		b.Start("producer", func(c Client) { c.Put(item) })
		b.Audit()
	})
}

func oddItems() []int {
	const largest = int(^uint(0) >> 1)
	items := []int{0, -1, 0, 0, largest, -largest - 1, 5, 5, 1, -1, -1, 256, 3, 0}
	return append(items, check.Literals()...)
}

func oddItemsInTurn() {
	items := oddItems()
	check.Small("capacity 3, items such as 0, -1 and the same one twice", func() {
		b := Open(3, "")
		b.Start("goroutine", func(c Client) {
			for i, item := range items {
				c.Put(item)
				if i >= 2 {
					c.Get()
				}
			}
			c.Get()
			c.Get()
		})
		b.Audit()
	})
}

// TwoBuffers makes a second buffer while the first is in use.
func TwoBuffers() {
	for _, sizes := range [][2]int{{1, 3}, {3, 2}} {
		check.Small(fmt.Sprintf("buffers of %d and %d, filled and then emptied", sizes[0], sizes[1]), func() {
			a := Open(sizes[0], " of A")
			a.Producer(1, nil)
			a.Audit()
			b := Open(sizes[1], " of B")
			a.Producer(sizes[0], nil)
			a.Audit()
			b.Producer(sizes[1]+1, nil)
			b.Audit()
			b.Consumer(sizes[1]+1, nil)
			b.Audit()
			a.Consumer(sizes[0]+1, nil)
			a.Audit()
		})
	}
	check.Small("two buffers, a consumer waiting at each", func() {
		a := Open(1, " of A")
		a.Consumer(1, nil)
		a.Audit()
		b := Open(1, " of B")
		b.Consumer(1, nil)
		b.Audit()
		b.Producer(1, nil)
		b.Audit()
		a.Producer(1, nil)
		a.Audit()
	})
}
