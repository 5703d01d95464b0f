// want: deadlock
// A worker reports at each tick to a collector that stops listening.
package main

import "time"

const mended = false

func main() {
	reports := make(chan bool)
	go func() {
		ticker := time.NewTicker(time.Second)
		for {
			<-ticker.C
			reports <- true
		}
	}()
	go func() {
		for range reports {
			if !mended {
				return
			}
		}
	}()
	select {}
}
