// Channels and select, in programs whose output no schedule changes.
package main

import "fmt"

type message struct {
	text  string
	reply chan<- [2]int
}

func main() {
	c := make(chan int, 2)
	c <- 1
	fmt.Println(len(c), cap(c), c == c, c != nil, len(chan int(nil)))
	c <- 2
	select {
	case c <- 3:
		panic("full")
	default:
	}
	close(c)
	for v := range c {
		fmt.Print(v)
	}
	v, ok := <-c
	fmt.Println(v, ok)

	requests, replies := make(chan message), make(chan [2]int)
	go func(in <-chan message) {
		for m := range in {
			m.reply <- [2]int{len(m.text), 7}
		}
		close(replies)
	}(requests)
	var never chan any
	var got [2][2]int
	for i, text := range []string{"a", "bcd"} {
		select {
		case requests <- message{text, replies}:
		case never <- 1:
		}
		select {
		case <-never:
		case got[i], ok = <-replies:
		}
	}
	close(requests)
	_, open := <-replies
	fmt.Println(got, ok, open)

	signals := make(chan struct{}, 3)
	signals <- struct{}{}
	signals <- struct{}{}
	<-signals
	fmt.Println(len(signals))
}
