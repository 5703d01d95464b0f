// want: deadlock
// Main waits for a worker that ends without Done, while a logger runs for ever.
package main

import (
	"fmt"
	"sync"
	"time"
)

const mended = false

func main() {
	go func() {
		for {
			fmt.Println("alive")
			time.Sleep(time.Second)
		}
	}()
	var wg sync.WaitGroup
	wg.Add(1)
	go func() {
		if mended {
			wg.Done()
		}
	}()
	wg.Wait()
	select {}
}
