// want: livelock
// Two goroutines share a spin lock for ever. One forgets to release it.
package main

import (
	"fmt"
	"runtime"
	"sync/atomic"
)

const mended = false

var held atomic.Bool

func visit(releases bool) {
	for {
		for held.Swap(true) {
			runtime.Gosched()
		}
		fmt.Println("inside")
		if releases {
			held.Store(false)
		}
	}
}

func main() {
	go visit(true)
	go visit(mended)
	select {}
}
