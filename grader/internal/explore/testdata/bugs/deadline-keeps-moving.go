// want: livelock
//
// Main polls until a deadline, which each turn puts off by another hour.
package main

import "time"

const mended = false

func main() {
	start := time.Now()
	for {
		now := time.Now()
		if !mended {
			start = now
		}
		if now.Sub(start).Hours() >= 1 {
			return
		}
		time.Sleep(time.Microsecond)
	}
}
