// Closures, variadics, several results, loop variables, labels and initialisation order.
package main

import "fmt"

var (
	total        = first + second
	first        = note("first", second+1)
	second       = note("second", 2)
	left, right  = pair()
	_            = note("blank", 0)
	table        = map[string]func(int) int{"fib": fib}
	notes        []string
	lookup, have = table["none"]
)

func init() { note("init 1", 0) }
func init() { note("init 2", 0) }

func note(s string, v int) int {
	notes = append(notes, s)
	return v
}

func pair() (int, string) { return 1, "one" }

func fib(n int) int {
	if n < 2 {
		return n
	}
	return fib(n-1) + fib(n-2)
}

func depth(n int) int {
	if n == 0 {
		return 0
	}
	return depth(n-1) + 1
}

func counter() (up func() int, reset func()) {
	n := 0
	return func() int { n++; return n }, func() { n = 0 }
}

func count(label int, rest ...any) (n int, none bool) { return label + len(rest), rest == nil }

func main() {
	fmt.Println(total, left, right, notes, table["fib"](12), lookup == nil, have, depth(1000))
	up, reset := counter()
	fmt.Println(up(), up())
	reset()
	fmt.Println(up())
	fmt.Println(count(pair()))
	fmt.Println(count(0))
	fmt.Println(count(0, []any{1, 2}...))

	var later []func() int
	for i := 0; i < 6; i++ {
		later = append(later, func() int { i += 10; return i })
		i++
	}
	for i, v := range []int{7, 8} {
		later = append(later, func() int { return i * v })
	}
	for _, f := range later {
		fmt.Print(f(), f(), " ")
	}

	a, b, c := 1, 2, 3
	for range uint8(4) {
		a, b, c = b, c, a
	}
	fmt.Println(a, b, c)

outer:
	for i := range 5 {
		for j := 0; ; j++ {
			switch {
			case i == 3:
				break outer
			case j > i:
				continue outer
			case j == 1:
				fmt.Print("one")
				fallthrough
			default:
				fmt.Print(i, j, ";")
			}
		}
	}
again:
	if a++; a < 5 && note("and", 1) == 1 || note("or", 0) == 1 {
		goto again
	}
	fmt.Println(a, notes[5:])
}
