// want: clean
// Twelve clerks share one till. Each is a struct, with a name that is only printed.
package main

import (
	"fmt"
	"sync"
)

type clerk struct {
	name string
	till *sync.Mutex
}

func (c *clerk) sell(sold *int) {
	for range 3 {
		c.till.Lock()
		*sold++
		c.till.Unlock()
		fmt.Println(c.name, "has sold one")
	}
}

func main() {
	var till sync.Mutex
	var wg sync.WaitGroup
	sold := 0
	for i := range 12 {
		c := &clerk{fmt.Sprintf("clerk %d", i), &till}
		wg.Go(func() { c.sell(&sold) })
	}
	wg.Wait()
	if sold != 36 {
		panic("lost")
	}
}
