// want: deadlock
// A reader takes its lock again, behind a writer that waits for it.
package main

import (
	"fmt"
	"sync"
)

const mended = false

var (
	rw sync.RWMutex
	on bool
)

func main() {
	go func() {
		for {
			rw.Lock()
			on = !on
			rw.Unlock()
		}
	}()
	for {
		rw.RLock()
		if !mended {
			rw.RLock()
			rw.RUnlock()
		}
		fmt.Println(on)
		rw.RUnlock()
	}
}
