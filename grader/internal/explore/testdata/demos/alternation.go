// want: livelock
// Two goroutines take strict turns, but one hands the turn to nobody.
package main

import (
	"fmt"
	"sync/atomic"
	"time"
)

const mended = false

var turn atomic.Int32

func visit(id, next int32) {
	for {
		for turn.Load() != id {
			time.Sleep(time.Millisecond)
		}
		fmt.Println(id)
		turn.Store(next)
	}
}

func main() {
	go visit(0, 1)
	if mended {
		visit(1, 0)
	}
	visit(1, 2)
}
