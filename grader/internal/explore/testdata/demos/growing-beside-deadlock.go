// want: deadlock
// Main counts the seconds for ever, so no state repeats even once the workers are stuck.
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
	for seconds := 0; ; seconds++ {
		fmt.Println(seconds)
		time.Sleep(time.Second)
	}
}
