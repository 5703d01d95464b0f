// want: deadlock
// Main receives from a channel that nobody sends on, while two workers take locks in opposite orders.
package main

import (
	"fmt"
	"sync"
)

const mended = false

var a, b sync.Mutex

func work(first, second *sync.Mutex) {
	for {
		first.Lock()
		second.Lock()
		fmt.Println("working")
		second.Unlock()
		first.Unlock()
	}
}

func main() {
	forever := make(chan bool)
	go work(&a, &b)
	if mended {
		go work(&a, &b)
	} else {
		go work(&b, &a)
	}
	<-forever
}
