// want: clean
// Main waits for a consumer that would say so if its channel were closed, or on an error. Neither ever happens.
package main

import "fmt"

func use(item int) error {
	fmt.Println(item)
	return nil
}

func main() {
	items, done := make(chan int), make(chan bool)
	go func() {
		for {
			items <- 1
		}
	}()
	go func() {
		for {
			item, ok := <-items
			if !ok {
				done <- true
				return
			}
			if err := use(item); err != nil {
				done <- false
				return
			}
		}
	}()
	<-done
}
