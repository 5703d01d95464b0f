// Package weighted is a semaphore that hands out many units at once.
package weighted

import (
	"context"
	"slices"
	"sync"
)

// Semaphore hands out units, first come, first served.
type Semaphore struct {
	mu    sync.Mutex // guards everything below
	free  int
	queue []*request // longest waiter first
}

type request struct {
	units   int
	granted chan struct{} // closed once the units are the request's
}

// New returns a semaphore with size free units, where size ≥ 1.
func New(size int) *Semaphore {
	return &Semaphore{free: size}
}

// Acquire waits for n units and takes them, where 1 ≤ n ≤ size. If ctx is done
// first, it takes none, and returns ctx.Err().
func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	r := &request{units: n, granted: make(chan struct{})}
	s.mu.Lock()
	s.queue = append(s.queue, r)
	s.serve()
	s.mu.Unlock()
	select {
	case <-r.granted:
		return nil
	case <-ctx.Done():
		return s.withdraw(r, ctx.Err())
	}
}

// withdraw returns the reason, or nil if the request has been granted meanwhile.
func (s *Semaphore) withdraw(r *request, reason error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	at := slices.Index(s.queue, r)
	if at < 0 {
		return nil
	}
	s.queue = slices.Delete(s.queue, at, at+1)
	// It may have been holding up smaller requests.
	s.serve()
	return reason
}

// Release gives back n units.
func (s *Semaphore) Release(n int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.free += n
	s.serve()
}

// serve grants requests from the front of the queue, for as long as they fit.
func (s *Semaphore) serve() {
	for len(s.queue) > 0 && s.queue[0].units <= s.free {
		s.free -= s.queue[0].units
		close(s.queue[0].granted)
		s.queue = s.queue[1:]
	}
}
