// want: clean
// Ten pairs play ping-pong, each on channels of its own, and report on one channel.
package main

func main() {
	done := make(chan bool)
	for range 10 {
		ping, pong := make(chan int), make(chan int)
		go func() {
			for v := range ping {
				pong <- v + 1
			}
		}()
		go func() {
			v := 0
			for range 5 {
				ping <- v
				v = <-pong
			}
			close(ping)
			done <- v == 5
		}()
	}
	for range 10 {
		if !<-done {
			panic("lost")
		}
	}
}
