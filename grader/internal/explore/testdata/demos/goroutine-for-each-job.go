// want: deadlock
// Main starts a goroutine for each job, two at a time, and the jobs keep their places.
package main

import "fmt"

const mended = false

func main() {
	places := make(chan bool, 2)
	for {
		places <- true
		go func() {
			fmt.Println("job")
			if mended {
				<-places
			}
		}()
	}
}
