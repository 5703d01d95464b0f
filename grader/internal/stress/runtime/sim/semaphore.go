package sim

import "sync"

// Semaphore is a counting semaphore that serves its waiters in order. Don't use
// it between [Begin] and [End].
type Semaphore struct {
	// Value counts the free units. The machine relies on it being the first field.
	Value int

	mu      sync.Mutex // its own, since a shared one would order unrelated goroutines and hide races
	waiters Queue
}

// Acquire takes a unit, and blocks until there is one.
func (s *Semaphore) Acquire() {
	s.mu.Lock()
	if s.Value > 0 {
		s.Value--
	} else {
		s.waiters.sleep(&s.mu)
	}
	s.mu.Unlock()
}

// Release hands a unit straight to the longest waiter, if there is one. It
// happens before every Acquire that returns after it.
func (s *Semaphore) Release() {
	s.mu.Lock()
	if s.Value < 0 || !s.waiters.WakeOne() {
		s.Value++
	}
	s.mu.Unlock()
}
