// want: livelock
// A worker passes two gates in each round, with nothing between the two waits. The second is never opened.
package main

import (
	"fmt"
	"sync/atomic"
)

const mended = false

var first, second, hurry atomic.Bool

func main() {
	go func() {
		for {
			for !first.Load() && !hurry.Load() {
			}
			for !second.Load() {
			}
			fmt.Println("through")
		}
	}()
	first.Store(true)
	second.Store(mended)
	select {}
}
