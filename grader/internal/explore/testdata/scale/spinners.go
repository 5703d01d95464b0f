// want: clean
// Eight goroutines that differ in nothing share a spin lock.
package main

import "sync"
import "sync/atomic"

func main() {
	var held atomic.Bool
	var wg sync.WaitGroup
	total := 0
	for range 8 {
		wg.Go(func() {
			for range 2 {
				for !held.CompareAndSwap(false, true) {
				}
				total++
				held.Store(false)
			}
		})
	}
	wg.Wait()
	if total != 16 {
		panic("lost")
	}
}
