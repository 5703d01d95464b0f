// want: deadlock
// Three philosophers dine for ever under a WaitGroup. All take the left fork first.
package main

import (
	"fmt"
	"sync"
)

const mended = false

func main() {
	var forks [3]sync.Mutex
	var wg sync.WaitGroup
	for id := range forks {
		first, second := id, (id+1)%len(forks)
		if mended && second < first {
			first, second = second, first
		}
		wg.Go(func() {
			for {
				forks[first].Lock()
				forks[second].Lock()
				fmt.Println(id, "eats")
				forks[second].Unlock()
				forks[first].Unlock()
			}
		})
	}
	wg.Wait()
}
