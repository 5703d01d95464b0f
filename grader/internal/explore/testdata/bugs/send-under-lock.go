// want: deadlock
//
// Events are sent with the lock held, and their reader needs that lock.
package main

import (
	"context"
	"sync"
)

const mended = false

type store struct {
	mu       sync.Mutex
	revision int
	events   chan int
}

func (s *store) put() {
	s.mu.Lock()
	s.revision++
	revision := s.revision
	if mended {
		s.mu.Unlock()
	} else {
		defer s.mu.Unlock()
	}
	s.events <- revision
}

func (s *store) watch(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case seen := <-s.events:
			s.mu.Lock()
			println(s.revision - seen)
			s.mu.Unlock()
		}
	}
}

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	s := &store{events: make(chan int)}
	go s.watch(ctx)
	s.put()
	s.put()
}
