// want: livelock
// One goroutine works for ever, which does not excuse another that can only spin.
package main

import (
	"fmt"
	"sync/atomic"
)

const mended = false

var open atomic.Bool

func main() {
	go func() {
		for {
			for !open.Load() {
			}
			fmt.Println("through")
		}
	}()
	for {
		open.Store(mended)
		fmt.Println("working")
	}
}
