// want: panic
// elapsed time can fall between 2 and 3 seconds
package main

import "time"

func main() {
	t := time.Now()
	d := make(chan int)
	go func() { d <- 1 }()
	<-d
	if e := time.Since(t); e > 2*time.Second && e < 3*time.Second {
		panic("window")
	}
}
