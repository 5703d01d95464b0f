package prim

import (
	"sync/atomic"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// futex is the kernel's queue for one word. It exists while someone sleeps on it.
type futex struct {
	word     *atomic.Int32
	sleepers sim.Queue
	next     *futex
}

var futexes *futex

// futexFor returns the link at which word's queue is, or belongs.
func futexFor(word *atomic.Int32) **futex {
	link := &futexes
	for *link != nil && (*link).word != word {
		link = &(*link).next
	}
	return link
}

func enterKernel(word *atomic.Int32) {
	if word == nil {
		panic("prim: a futex call on a nil word")
	}
	self := Self()
	sim.Begin()
	self.charge(Counts{FutexCalls: 1})
}

// FutexWait puts the caller to sleep if word holds expected, and otherwise
// returns at once. The test and the sleep are one indivisible step. Only
// [FutexWake] ends the sleep.
func FutexWait(word *atomic.Int32, expected int32) {
	enterKernel(word)
	if word.Load() == expected {
		link := futexFor(word)
		if *link == nil {
			*link = &futex{word: word}
		}
		(*link).sleepers.Sleep()
	} else {
		sim.Note("(no sleep: the word has another value)")
	}
	sim.End()
}

// FutexWake wakes up to n of those who sleep on word, longest sleeper first, and
// returns how many it woke. It happens before the return of their [FutexWait].
// With no sleeper it has no effect.
func FutexWake(word *atomic.Int32, n int) (woken int) {
	enterKernel(word)
	if link := futexFor(word); *link != nil {
		f := *link
		for woken < n && f.sleepers.WakeOne() {
			woken++
		}
		if f.sleepers.Len() == 0 {
			*link = f.next
		}
	}
	sim.End()
	return woken
}
