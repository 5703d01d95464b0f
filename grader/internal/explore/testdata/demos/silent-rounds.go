// want: livelock
// Goroutines take some locks in each round and print nothing. A loop that counts is no wait, but a poll of a flag is.
package main

import (
	"sync"
	"sync/atomic"
)

const mended = false

var (
	locks = make([]sync.Mutex, 2)
	open  atomic.Bool
)

func visit() {
	for {
		for i := range locks {
			locks[i].Lock()
			locks[i].Unlock()
		}
	}
}

func main() {
	go visit()
	if mended {
		visit()
	}
	for {
		if open.Load() {
			println("open")
		}
	}
}
