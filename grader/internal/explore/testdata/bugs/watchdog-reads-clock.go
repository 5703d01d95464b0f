// want: deadlock
//
// Main waits for a reply that is never sent, while a watchdog reads the clock for ever.
package main

import (
	"log"
	"time"
)

const mended = false

func main() {
	reply := make(chan struct{})
	go func() {
		start := time.Now()
		for now := range time.Tick(time.Second) {
			if now.Sub(start) > time.Hour && mended {
				close(reply)
				return
			}
			log.Print("still waiting")
		}
	}()
	<-reply
}
