// want: clean
// Six workers meet at a WaitGroup after each of four phases.
package main

import "sync"
import "time"

func main() {
	cells := make([]int, 12)
	for range 4 {
		var wg sync.WaitGroup
		for i := range cells {
			wg.Go(func() { time.Sleep(time.Millisecond); cells[i]++ })
		}
		wg.Wait()
	}
}
