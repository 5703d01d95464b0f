// want: panic
//
// The worker is counted only once it runs, so Wait may return before it has.
package main

import (
	"log"
	"sync"
	"sync/atomic"
)

const mended = false

func main() {
	var wg sync.WaitGroup
	var flushed atomic.Bool
	if mended {
		wg.Add(1)
	}
	go func() {
		if !mended {
			wg.Add(1)
		}
		defer wg.Done()
		flushed.Store(true)
	}()
	wg.Wait()
	if !flushed.Load() {
		log.Fatal("not flushed")
	}
}
