package scenarios

import (
	"fmt"
	"slices"

	"example.com/synclab/exercises/counter"
	"example.com/synclab/grader/check"
)

// Books is one counter and what is known of it.
type Books struct {
	counter         *counter.Counter
	suffix          string
	clients         int
	begun, finished int // calls of Inc
	// unclaimed holds the numbers from 1 to begun that no Inc has returned: one
	// for each call under way.
	unclaimed []int
	wrong     bool // an Inc has returned a wrong number, so unclaimed means nothing more
}

// mostClients is how many goroutines may use a counter.
const mostClients = 16

// Open makes a counter. The suffix tells two counters apart in names.
func Open(suffix string) *Books {
	// If the list grew in a small search, its capacity would be history.
	b := &Books{suffix: suffix, unclaimed: make([]int, 0, mostClients)}
	check.Setup(func() { b.counter = counter.New() })
	return b
}

// Start starts a goroutine that calls step n times.
func (b *Books) Start(n int, step func()) {
	b.clients++
	check.Go(fmt.Sprintf("goroutine %d%s", b.clients-1, b.suffix), func() {
		for range n {
			check.Pause()
			step()
		}
	})
}

var mustFinish = check.Call{Progress: "progress"}

// Inc calls the counter's Inc and checks its result.
func (b *Books) Inc() {
	c, before := b.counter, b.finished
	b.begun++
	if !b.wrong {
		b.unclaimed = append(b.unclaimed, b.begun)
	}
	var got int
	mustFinish.Do(func() { got = c.Inc() })
	b.finished++
	if !b.wrong {
		b.claim(got, before)
	}
}

// claim judges the result of an Inc that began when so many had finished.
func (b *Books) claim(got, before int) {
	at := slices.Index(b.unclaimed, got)
	switch {
	case got < 1 || got > b.begun:
		check.Failf("unique-results", "Inc returned %d, though the calls so far number %d", got, b.begun)
	case at < 0:
		check.Failf("unique-results", "two calls of Inc both returned %d", got)
	case got <= before:
		check.Failf("unique-results", "Inc returned %d, though the count had reached %d before it was called", got, before)
	default:
		b.unclaimed = slices.Delete(b.unclaimed, at, at+1)
		return
	}
	b.wrong = true
	b.unclaimed = nil
}

// Value calls the counter's Value and checks its result.
func (b *Books) Value() {
	c, before := b.counter, b.finished
	var got int
	mustFinish.Do(func() { got = c.Value() })
	if got < before {
		check.Failf("no-lost-update", "the counter%s is at %d, though the finished calls of Inc number %d", b.suffix, got, before)
	} else if got > b.begun {
		check.Failf("no-lost-update", "the counter%s is at %d, though the calls of Inc number only %d", b.suffix, got, b.begun)
	}
}

// Audit reads the counter once everyone has finished.
func (b *Books) Audit() {
	check.Settle()
	b.Value()
}
