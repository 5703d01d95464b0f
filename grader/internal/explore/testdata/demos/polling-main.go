// want: livelock
// Main polls a flag that nobody will set, and a worker spins on another unless main sets it.
package main

import (
	"fmt"
	"sync/atomic"
	"time"
)

const mended = false

var started, stopped atomic.Bool

func main() {
	go func() {
		for !started.Load() {
		}
		for {
			fmt.Println("working")
			time.Sleep(time.Second)
		}
	}()
	started.Store(mended)
	for !stopped.Load() {
		time.Sleep(time.Second)
	}
}
