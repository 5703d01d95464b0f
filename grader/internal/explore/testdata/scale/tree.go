// want: clean
// A merge sort starts two goroutines at each level.
package main

func sum(lo, hi int, out chan<- int) {
	if hi-lo == 1 {
		out <- lo
		return
	}
	l, r := make(chan int), make(chan int)
	go sum(lo, (lo+hi)/2, l)
	go sum((lo+hi)/2, hi, r)
	out <- <-l + <-r
}
func main() {
	c := make(chan int)
	go sum(0, 32, c)
	if <-c != 496 {
		panic("sum")
	}
}
