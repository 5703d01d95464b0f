// want: livelock
// Both raise a flag and then wait for the other's to drop.
package main

import (
	"fmt"
	"sync/atomic"
)

var up [2]atomic.Bool

func visit(id int) {
	for {
		up[id].Store(true)
		for up[1-id].Load() {
		}
		fmt.Println(id, "is inside")
		up[id].Store(false)
	}
}

func main() {
	go visit(0)
	visit(1)
}
