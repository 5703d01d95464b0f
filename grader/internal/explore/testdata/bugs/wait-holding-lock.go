// want: deadlock
//
// Stop waits for the ticking loop while it holds the lock that a tick takes.
package main

import (
	"sync"
	"time"
)

const mended = false

type leases struct {
	mu      sync.Mutex
	expired bool
	quit    chan struct{}
	loop    sync.WaitGroup
}

func (l *leases) run() {
	defer l.loop.Done()
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	for {
		select {
		case <-l.quit:
			return
		case <-ticker.C:
			l.mu.Lock()
			l.expired = true
			l.mu.Unlock()
		}
	}
}

func main() {
	l := &leases{quit: make(chan struct{})}
	l.loop.Add(1)
	go l.run()
	l.mu.Lock()
	close(l.quit)
	if mended {
		l.mu.Unlock()
	}
	l.loop.Wait()
}
