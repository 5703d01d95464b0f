// want: deadlock
//
// A retry loop drains a timer whose time it has already received.
package main

import "time"

const mended = false

func main() {
	work := make(chan int, 1)
	work <- 1
	timer := time.NewTimer(time.Second)
	for range 2 {
		select {
		case <-work:
		case <-timer.C:
		}
		if !timer.Stop() && !mended {
			<-timer.C
		}
		timer.Reset(time.Second)
	}
}
