// want: clean
// Until an interrupt comes, main ticks, and a goroutine waits for it by way of another.
package main

import (
	"fmt"
	"os"
	"os/signal"
	"time"
)

func main() {
	c := make(chan os.Signal, 1)
	signal.Notify(c, os.Interrupt)
	done := make(chan struct{})
	go func() { <-c; close(done) }()
	go func() { <-done; fmt.Println("cleanup") }()
	for {
		select {
		case <-done:
			return
		case <-time.After(time.Second):
			fmt.Println("tick")
		}
	}
}
