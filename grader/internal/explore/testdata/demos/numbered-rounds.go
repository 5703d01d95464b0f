// want: livelock
// Two goroutines number their rounds, in loops with no condition. One waits for a flag that may never be set.
package main

import (
	"fmt"
	"sync/atomic"
	"time"
)

const mended = false

var open atomic.Bool

func main() {
	go func() {
		for round := 0; ; round++ {
			for !open.Load() {
			}
			fmt.Println("worker", round)
		}
	}()
	for round := 0; ; round++ {
		if round%2 == 0 {
			fmt.Println("main", round)
		}
		open.Store(mended)
		time.Sleep(time.Second)
	}
}
