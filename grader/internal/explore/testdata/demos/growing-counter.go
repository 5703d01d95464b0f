// want: deadlock
// Workers count for ever, so no state repeats until their locks cross.
package main

import (
	"fmt"
	"sync"
)

const mended = false

var meals int
var a, b sync.Mutex

func work(first, second *sync.Mutex) {
	for {
		first.Lock()
		second.Lock()
		meals++
		fmt.Println(meals)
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
	select {}
}
