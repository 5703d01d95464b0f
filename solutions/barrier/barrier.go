// Package barrier is a sense-reversing barrier, written as a monitor.
package barrier

import "sync"

// Barrier holds goroutines until all have come, round after round.
type Barrier struct {
	mu     sync.Mutex // guards everything below
	opened *sync.Cond

	n, arrived int
	// sense flips when a round ends. It can't flip back until every waiter has left and come again.
	sense bool
}

// New returns a barrier for n goroutines, where 1 ≤ n ≤ 16.
func New(n int) *Barrier {
	b := &Barrier{n: n}
	b.opened = sync.NewCond(&b.mu)
	return b
}

// Wait returns once all n goroutines have called it in this round.
func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.arrived++
	if b.arrived == b.n {
		b.arrived = 0
		b.sense = !b.sense
		b.opened.Broadcast()
		return
	}
	// The count can't tell a waiter that its round is over: the next may have begun.
	mine := b.sense
	for b.sense == mine {
		b.opened.Wait()
	}
}
