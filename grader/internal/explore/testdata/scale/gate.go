// want: clean
// Twelve workers pass a semaphore of three, after a starting gate.
package main

import "sync"
import "sync/atomic"

func main() {
	start, slots := make(chan struct{}), make(chan struct{}, 3)
	var inside atomic.Int32
	var wg sync.WaitGroup
	for range 12 {
		wg.Go(func() {
			<-start
			for range 2 {
				slots <- struct{}{}
				if inside.Add(1) > 3 {
					panic("full")
				}
				inside.Add(-1)
				<-slots
			}
		})
	}
	close(start)
	wg.Wait()
}
