// want: deadlock
// One worker locks its own mutex twice, while the other works on.
package main

import (
	"fmt"
	"sync"
)

const mended = false

func work(twice bool) {
	var mu sync.Mutex
	for {
		mu.Lock()
		if twice {
			mu.Lock()
		}
		fmt.Println("working")
		mu.Unlock()
	}
}

func main() {
	var wg sync.WaitGroup
	wg.Add(2)
	go work(false)
	go work(!mended)
	wg.Wait()
}
