// want: clean
// Four producers and four consumers share a buffer with a Cond.
package main

import "sync"

func main() {
	var mu sync.Mutex
	c := sync.NewCond(&mu)
	items := 0
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for range 3 {
				mu.Lock()
				for items == 2 {
					c.Wait()
				}
				items++
				c.Broadcast()
				mu.Unlock()
			}
		})
		wg.Go(func() {
			for range 3 {
				mu.Lock()
				for items == 0 {
					c.Wait()
				}
				items--
				c.Broadcast()
				mu.Unlock()
			}
		})
	}
	wg.Wait()
}
