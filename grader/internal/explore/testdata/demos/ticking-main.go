// want: deadlock
// Main prints at every tick, while two workers take locks in opposite orders.
package main

import (
	"fmt"
	"sync"
	"time"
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
	go work(&a, &b)
	if mended {
		go work(&a, &b)
	} else {
		go work(&b, &a)
	}
	for range time.Tick(time.Second) {
		fmt.Println("alive")
	}
}
