// want: clean
// Seven philosophers take the lower fork first, and eat twice.
package main

import "fmt"
import "sync"

func main() {
	const n = 7
	var forks [n]sync.Mutex
	var wg sync.WaitGroup
	for id := range n {
		wg.Go(func() {
			for range 2 {
				a, b := min(id, (id+1)%n), max(id, (id+1)%n)
				forks[a].Lock()
				forks[b].Lock()
				fmt.Println(id)
				forks[b].Unlock()
				forks[a].Unlock()
			}
		})
	}
	wg.Wait()
}
