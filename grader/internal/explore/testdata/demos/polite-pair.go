// want: livelock
// The program can end, so two goroutines that keep giving way to each other are a finding.
package main

import (
	"sync"
	"sync/atomic"
)

const mended = false

var wants [2]atomic.Bool

func pass(id int) {
	for wants[id].Store(true); wants[1-id].Load(); wants[id].Store(true) {
		if !mended || id == 1 {
			wants[id].Store(false)
		}
		for mended && id == 1 && wants[0].Load() {
		}
	}
	wants[id].Store(false)
}

func main() {
	var wg sync.WaitGroup
	wg.Go(func() { pass(0) })
	wg.Go(func() { pass(1) })
	wg.Wait()
}
