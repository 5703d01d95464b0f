// want: panic
//
// A timer and the owner both test whether a channel is closed, then close it.
package main

import (
	"sync"
	"time"
)

const mended = false

func main() {
	done := make(chan struct{})
	finish := func() {
		select {
		case <-done:
		default:
			close(done)
		}
	}
	if mended {
		finish = sync.OnceFunc(finish)
	}
	defer time.AfterFunc(time.Hour, finish).Stop()
	finish()
}
