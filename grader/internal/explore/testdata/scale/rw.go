// want: clean
// Ten readers and three writers share an RWMutex.
package main

import "sync"

func main() {
	var mu sync.RWMutex
	var wg sync.WaitGroup
	a, b := 0, 0
	for range 10 {
		wg.Go(func() {
			for range 2 {
				mu.RLock()
				if a != b {
					panic("torn")
				}
				mu.RUnlock()
			}
		})
	}
	for range 3 {
		wg.Go(func() { mu.Lock(); a++; b++; mu.Unlock() })
	}
	wg.Wait()
}
