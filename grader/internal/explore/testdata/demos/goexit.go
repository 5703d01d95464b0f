// want: deadlock
// Main leaves by Goexit, so Go reports a deadlock when the last goroutine ends.
package main

import (
	"fmt"
	"runtime"
)

const mended = false

func main() {
	start := make(chan int)
	defer close(start)
	go func() {
		<-start
		for mended {
			fmt.Println("working")
		}
	}()
	runtime.Goexit()
}
