// want: clean
// Eight workers that differ in nothing take twenty jobs from one channel.
package main

import "sync"
import "sync/atomic"

func main() {
	jobs := make(chan int)
	var total atomic.Int64
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			for range jobs {
				total.Add(1)
			}
		})
	}
	for j := range 20 {
		jobs <- j
	}
	close(jobs)
	wg.Wait()
	if total.Load() != 20 {
		panic("lost")
	}
}
