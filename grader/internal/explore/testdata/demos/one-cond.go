// want: deadlock
// Two consumers and a producer share one Cond, so a Signal may wake the wrong kind.
package main

import "sync"

const mended = false

var (
	mu      sync.Mutex
	changed = sync.NewCond(&mu)
	full    bool
)

func turn(from bool) {
	for {
		mu.Lock()
		for full != from {
			changed.Wait()
		}
		full = !from
		if mended {
			changed.Broadcast()
		} else {
			changed.Signal()
		}
		mu.Unlock()
	}
}

func main() {
	go turn(true)
	go turn(true)
	turn(false)
}
