// want: deadlock
// A server answers requests for ever, but a client asks twice before it listens.
package main

import "fmt"

const mended = false

func main() {
	requests, replies := make(chan int), make(chan int)
	go func() {
		for n := range requests {
			replies <- n * n
		}
	}()
	for {
		requests <- 2
		if mended {
			<-replies
		}
		requests <- 3
		fmt.Println(<-replies)
	}
}
