// want: livelock
// Tickets grow for ever. A holder that skips one leaves everybody spinning.
package main

import (
	"fmt"
	"sync/atomic"
)

const mended = false

var next, serving atomic.Int64

func visit() {
	for {
		ticket := next.Add(1) - 1
		for serving.Load() != ticket {
		}
		fmt.Println("serving", ticket)
		if mended {
			serving.Add(1)
		} else {
			serving.Add(3)
		}
	}
}

func main() {
	go visit()
	visit()
}
