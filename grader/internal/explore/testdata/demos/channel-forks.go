// want: deadlock
// Forks are channels. Without a seat fewer than there are philosophers, each can hold one fork.
package main

const mended = false

func main() {
	const n = 3
	seats := make(chan bool, n)
	if mended {
		seats <- true
	}
	var forks [n]chan bool
	for i := range forks {
		forks[i] = make(chan bool, 1)
	}
	for id := range n {
		go func() {
			for {
				seats <- true
				forks[id] <- true
				forks[(id+1)%n] <- true
				<-forks[id]
				<-forks[(id+1)%n]
				<-seats
			}
		}()
	}
	select {}
}
