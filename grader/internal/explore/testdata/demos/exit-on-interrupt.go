// want: deadlock
// A handler that exits hides no deadlock, and its status is no crash.
package main

import (
	"os"
	"os/signal"
	"sync"
)

const mended = false

var mu sync.Mutex

func main() {
	c := make(chan os.Signal, 1)
	signal.Notify(c, os.Interrupt)
	go func() {
		<-c
		os.Exit(1)
	}()
	mu.Lock()
	if !mended {
		mu.Lock()
	}
	select {}
}
