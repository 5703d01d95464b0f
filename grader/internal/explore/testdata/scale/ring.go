// want: clean
// Two tokens go round a ring of sixteen goroutines.
package main

import "fmt"
import "sync"

func main() {
	const n = 16
	var links [n]chan int
	for i := range links {
		links[i] = make(chan int, 2)
	}
	var wg sync.WaitGroup
	for i := 0; i < n; i++ {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for range 6 {
				v := <-links[i]
				links[(i+1)%n] <- v + 1
			}
		}()
	}
	links[0] <- 0
	links[0] <- 100
	wg.Wait()
	fmt.Println(<-links[0], <-links[0])
}
