// Package sim is what prim's simulated hardware and kernel calls are built from.
//
// This is the native side. The exploring machine replaces each function by an
// intrinsic, and interprets prim's real source, so prim imports only sim,
// sync/atomic and plain libraries. The machine neither checks the plain memory
// accesses of prim's own code for races nor switches goroutines at them.
package sim

import (
	"math/rand/v2"
	"runtime"
	"sync"
)

var operation sync.Mutex

// Begin starts one indivisible, visible operation. It is a scheduling point.
func Begin() { operation.Lock() }

// End ends the operation.
func End() { operation.Unlock() }

// Queue holds sleeping goroutines, first come, first served. The zero value is
// empty. Use it between [Begin] and [End].
type Queue struct{ sleepers []chan struct{} }

// Sleep ends the operation, blocks until woken, and begins another.
func (q *Queue) Sleep() { q.sleep(&operation) }

func (q *Queue) sleep(held *sync.Mutex) {
	woken := make(chan struct{})
	q.sleepers = append(q.sleepers, woken)
	held.Unlock()
	<-woken
	held.Lock()
}

// WakeOne wakes the longest sleeper, and reports whether there was one.
func (q *Queue) WakeOne() bool {
	if len(q.sleepers) == 0 {
		return false
	}
	close(q.sleepers[0])
	q.sleepers = q.sleepers[1:]
	return true
}

// WakeAll wakes every sleeper.
func (q *Queue) WakeAll() {
	for len(q.sleepers) > 0 {
		q.WakeOne()
	}
}

// Len counts the sleepers.
func (q *Queue) Len() int { return len(q.sleepers) }

// Choose returns any of 0 to n-1, as an adversary would. Call it before
// [Begin], or at most once between Begin and [End].
func Choose(n int) int { return rand.IntN(n) }

// FairChoose is [Choose], except that no value is passed over for ever.
func FairChoose(n int) int { return rand.IntN(n) }

// Memo gives a word that is the calling goroutine's alone, or nil. The stress engine sets it.
var Memo = func() *int { return nil }

// Self returns the calling goroutine's id, which is small in the machine.
func Self() int {
	memo := Memo()
	if memo == nil {
		return idFromStack()
	}
	if *memo == 0 {
		*memo = idFromStack()
	}
	return *memo
}

// idFromStack takes as long as a hundred turns of a spin loop.
func idFromStack() int {
	var buf [40]byte
	id := 0
	for _, c := range buf[len("goroutine "):runtime.Stack(buf[:], false)] {
		if c < '0' || c > '9' {
			break
		}
		id = id*10 + int(c-'0')
	}
	return id
}

// SetPriority sets a goroutine's priority, which starts at 0. Of the goroutines
// that can run on one simulated CPU, only those of the highest priority do.
// Natively it does nothing.
func SetPriority(goroutine, priority int) { _, _ = goroutine, priority }

// SetCPU moves a goroutine to a simulated CPU; everyone starts on CPU 0.
// Natively it does nothing.
func SetCPU(goroutine, cpu int) { _, _ = goroutine, cpu }

// Note adds a line to the caller's column of a trace, to explain what an
// operation did. Natively it does nothing.
func Note(text string) { _ = text }
