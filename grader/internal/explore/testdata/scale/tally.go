// want: clean
// Fifty goroutines add different numbers to one atomic counter, and ignore the sums.
package main

import (
	"sync"
	"sync/atomic"
)

func main() {
	var total atomic.Int64
	var wg sync.WaitGroup
	for i := range 50 {
		wg.Go(func() {
			for range 10 {
				total.Add(int64(i))
			}
		})
	}
	wg.Wait()
	if total.Load() != 12250 {
		panic("lost")
	}
}
