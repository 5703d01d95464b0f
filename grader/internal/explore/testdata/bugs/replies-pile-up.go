// want: leak
//
// A server starts a handler for each request for ever, and nobody takes the replies.
package main

const mended = false

func main() {
	go func() {
		for {
			reply := make(chan int)
			go func() { reply <- 1 }()
			if mended {
				<-reply
			}
		}
	}()
}
