// want: deadlock leak
// Main waits for an interrupt, while two workers take locks in opposite orders.
package main

import (
	"fmt"
	"os"
	"os/signal"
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
	stop := make(chan os.Signal, 1)
	signal.Notify(stop, os.Interrupt)
	go work(&a, &b)
	if mended {
		go work(&a, &b)
	} else {
		go work(&b, &a)
	}
	<-stop
}
