// want: deadlock
// Two players return a ball for ever, if anybody serves.
package main

import "fmt"

const mended = false

func play(name string, table chan int) {
	for ball := range table {
		fmt.Println(name)
		table <- ball
	}
}

func main() {
	table := make(chan int)
	go play("ping", table)
	go play("pong", table)
	if mended {
		table <- 0
	}
	select {}
}
