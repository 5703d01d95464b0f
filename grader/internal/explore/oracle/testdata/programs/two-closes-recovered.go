// want: clean
// second close is recovered
package main

func cl(c chan int) (ok bool) { defer func() { ok = recover() == nil }(); close(c); return }
func main() {
	c := make(chan int)
	r := make(chan bool)
	for range 2 {
		go func() { r <- cl(c) }()
	}
	if <-r == <-r {
		panic("same")
	}
}
