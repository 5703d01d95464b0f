// want: deadlock
//
// Main waits for a worker that returned early. A logger keeps every reading, so no state ever repeats.
package main

import (
	"sync"
	"time"
)

const mended = false

func main() {
	go func() {
		seen := map[time.Time]bool{}
		for {
			seen[time.Now()] = true
		}
	}()
	var workers sync.WaitGroup
	for id := range 2 {
		workers.Add(1)
		go func() {
			if id == 1 && !mended {
				return
			}
			workers.Done()
		}()
	}
	workers.Wait()
}
