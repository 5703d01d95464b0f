// want: leak
//
// The caller times out, and nobody takes the reply from an unbuffered channel.
package main

import "time"

const mended = false

func main() {
	reply := make(chan error)
	if mended {
		reply = make(chan error, 1)
	}
	go func() { reply <- nil }()
	select {
	case <-reply:
	case <-time.After(time.Minute):
	}
}
