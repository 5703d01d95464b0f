// want: deadlock
// The producer holds a lock while it waits for room, and the consumer needs that lock.
package main

import (
	"fmt"
	"sync"
)

const mended = false

var mu sync.Mutex

func main() {
	items := make(chan int, 1)
	go func() {
		for {
			mu.Lock()
			if !mended {
				items <- 1
			}
			mu.Unlock()
			if mended {
				items <- 1
			}
		}
	}()
	for item := range items {
		mu.Lock()
		fmt.Println(item)
		mu.Unlock()
	}
}
