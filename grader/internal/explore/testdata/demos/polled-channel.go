// want: livelock
// A consumer polls a channel whose producer has given up.
package main

import "fmt"

const mended = false

func main() {
	items := make(chan int, 1)
	go func() {
		for mended {
			items <- 1
		}
	}()
	for {
		select {
		case item := <-items:
			fmt.Println(item)
		default:
		}
	}
}
