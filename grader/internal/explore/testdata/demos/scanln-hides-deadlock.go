// want: leak
// Main waits for Enter, as many demos do. It may come at any time, and the workers may be stuck by then.
package main

import (
	"fmt"
	"sync"
)

func work(a, b *sync.Mutex) {
	a.Lock()
	b.Lock()
	b.Unlock()
	a.Unlock()
}

func main() {
	var x, y sync.Mutex
	go work(&x, &y)
	go work(&y, &x)
	fmt.Scanln()
}
