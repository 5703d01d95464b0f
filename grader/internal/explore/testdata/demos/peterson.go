// want: livelock
// Peterson's lock, with and without the turn that breaks a tie.
package main

import (
	"fmt"
	"sync/atomic"
	"time"
)

const mended = false

var (
	wants [2]atomic.Bool
	turn  atomic.Int32
)

func lock(id int32) {
	wants[id].Store(true)
	turn.Store(1 - id)
	for wants[1-id].Load() && (!mended || turn.Load() != id) {
	}
}

func visit(id int32) {
	for {
		lock(id)
		fmt.Println(id, "is inside")
		wants[id].Store(false)
	}
}

func main() {
	go visit(0)
	go visit(1)
	for {
		time.Sleep(time.Hour)
	}
}
