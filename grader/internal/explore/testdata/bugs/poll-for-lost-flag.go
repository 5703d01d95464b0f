// want: livelock
//
// A poller waits for a flag that a reset may wipe out.
package main

import (
	"sync/atomic"
	"time"
)

const mended = false

func main() {
	var synced atomic.Bool
	go synced.Store(true)
	if !mended {
		synced.Store(false)
	}
	for range time.Tick(time.Second) {
		if synced.Load() {
			return
		}
	}
}
