// Package scenarios holds the visible scenarios of barrier.
package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/barrier"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Once has two goroutines meet, one after the other has gone to sleep.
func Once() { Latecomer(2, 1) }

// Rounds has goroutines come straight back.
func Rounds() {
	Search(1, 3)
	Search(2, 4)
	Search(3, 2)
	check.Large(fmt.Sprintf("n = 2, %d rounds", longrun.PastAByte), func() { Open(2, "").Run(longrun.PastAByte) })
}

// Late has one goroutine come only when the others can do no more.
func Late() {
	Latecomer(2, 3)
	Latecomer(3, 2)
}

// TwoBarriers makes and uses a second barrier while a goroutine waits at the first.
func TwoBarriers() {
	check.Small("barriers for 2 and for 3", func() {
		a := Open(2, " of A")
		a.start(0, 1, nil)
		check.Settle()
		b := Open(3, " of B")
		for id := range 3 {
			b.start(id, 1, nil)
			check.Settle()
		}
		a.start(1, 1, nil)
	})
}

// Search declares a case in which n goroutines meet so many times.
func Search(n, rounds int) {
	check.Small(fmt.Sprintf("n = %d, %d rounds", n, rounds), func() { Open(n, "").Run(rounds) })
}

// Latecomer declares a case in which the last of n goroutines is late for each round.
func Latecomer(n, rounds int) {
	check.Small(fmt.Sprintf("n = %d, one late for every round up to %d", n, rounds), func() { Open(n, "").RunLate(rounds) })
}

// Books is one barrier and what is known of it.
type Books struct {
	barrier *barrier.Barrier
	suffix  string
	begun   []int // by goroutine: its calls of Wait
	// parts is the work of each goroutine, which its neighbour reads after the
	// round. Odd and even rounds have their own, so that one barrier is enough.
	parts [][2]check.Data
}

// Open makes a barrier. The suffix tells two barriers apart in names.
func Open(n int, suffix string) *Books {
	b := &Books{suffix: suffix, begun: make([]int, n), parts: make([][2]check.Data, n)}
	check.Setup(func() { b.barrier = barrier.New(n) })
	return b
}

// Run starts all the goroutines.
func (b *Books) Run(rounds int) {
	for id := range b.begun {
		b.start(id, rounds, nil)
	}
}

// RunLate is Run with a last goroutine that waits for a standstill before each round.
func (b *Books) RunLate(rounds int) {
	last := len(b.begun) - 1
	for id := range last {
		b.start(id, rounds, nil)
	}
	b.start(last, rounds, func() { check.Settle() })
}

var meet = check.Call{Progress: "progress", BusyWait: "no-busy-wait"}

func (b *Books) start(id, rounds int, delay func()) {
	check.Go(fmt.Sprintf("goroutine %d%s", id, b.suffix), func() {
		for round := 1; round <= rounds; round++ {
			if delay != nil {
				delay()
			}
			check.Pause()
			b.parts[id][round%2].Write()
			b.begun[id] = round
			meet.Do(func() { b.barrier.Wait() })
			b.leave(id, round)
			b.parts[(id+1)%len(b.parts)][round%2].Read()
		}
	})
}

func (b *Books) leave(id, round int) {
	for other, begun := range b.begun {
		if begun < round {
			check.Failf("no-early-exit", "goroutine %d%s has left round %d, to which goroutine %d has not come", id, b.suffix, round, other)
			return
		}
	}
}
