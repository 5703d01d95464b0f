// want: deadlock
//
// One worker of a hundred returns early without giving back its slot.
package main

import "sync"

const mended = false

func main() {
	slots := make(chan struct{}, 4)
	var wg sync.WaitGroup
	for i := range 100 {
		wg.Go(func() {
			slots <- struct{}{}
			if i == 61 && !mended {
				return
			}
			<-slots
		})
	}
	wg.Wait()
	for range cap(slots) {
		slots <- struct{}{}
	}
}
