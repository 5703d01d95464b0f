// want: panic
// two clock readings may be equal or not; one apart by over a second
package main

import "time"

func main() {
	a := time.Now()
	d := make(chan time.Time)
	go func() { d <- time.Now() }()
	if (<-d).Unix()-a.Unix() == 2 {
		panic(1)
	}
}
