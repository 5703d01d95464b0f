// The capacity that append gives a slice that lives on the heap.
package main

import "fmt"

func grow[T any](n int) {
	sink := new([]T)
	keep = sink
	var zero T
	for range n {
		before := cap(*sink)
		if *sink = append(*sink, zero); cap(*sink) != before {
			fmt.Print(cap(*sink), " ")
		}
	}
	fmt.Println(cap(append([]T(nil), make([]T, 5)...)) >= 5)
}

var keep any

func main() {
	grow[int](600)
	grow[byte](100)
	grow[int32](40)
	grow[string](20)
	grow[[3]int](20)
}
