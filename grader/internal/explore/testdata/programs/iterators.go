// Ranging over functions, and iter.Pull.
package main

import (
	"fmt"
	"iter"
	"slices"
)

func upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		defer fmt.Print("(end)")
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

func find() (found int) {
	for i := range upTo(5) {
		defer func() { found += 100 }()
		for j := range upTo(i) {
			if i+j == 3 {
				return i*10 + j
			}
		}
	}
	return -1
}

func guarded() int {
	defer fmt.Print("(deferred)")
	for i := range upTo(5) {
		return i + 7
	}
	return -1
}

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func main() {
	fmt.Println(find(), guarded())
outer:
	for i := range upTo(4) {
		for j := range upTo(4) {
			if j > i {
				continue outer
			}
			if i == 2 {
				break outer
			}
			fmt.Print(i, j)
		}
	}
	try(func() {
		defer func() { fmt.Print(recover() != nil) }()
		for range func(yield func() bool) { yield(); yield() } {
			break
		}
	})
	try(func() {
		for range upTo(2) {
			panic("in the body")
		}
	})

	next, stop := iter.Pull(upTo(3))
	fmt.Println(next())
	fmt.Println(next())
	stop()
	stop()
	fmt.Println(next())
	next, stop = iter.Pull(upTo(1))
	stop()
	fmt.Println(next())
	next2, _ := iter.Pull2(slices.Backward([]string{"a", "b"}))
	for range 4 {
		fmt.Println(next2())
	}
	next, _ = iter.Pull(func(func(int) bool) { panic("in the sequence") })
	try(func() { next() })
	fmt.Println(next())
}
