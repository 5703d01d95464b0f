// want: leak
//
// Closing a work queue signals one of its two idle workers.
package main

import "sync"

const mended = false

type queue struct {
	mu     sync.RWMutex
	cond   sync.Cond
	closed bool
}

func (q *queue) work() {
	q.mu.Lock()
	defer q.mu.Unlock()
	for !q.closed {
		q.cond.Wait()
	}
}

func main() {
	q := new(queue)
	q.cond.L = &q.mu
	go q.work()
	go q.work()
	q.mu.Lock()
	q.closed = true
	q.mu.Unlock()
	if mended {
		q.cond.Broadcast()
	} else {
		q.cond.Signal()
	}
}
