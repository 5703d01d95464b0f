// The variables that generated statements use. Every call changes them all, so the moment of each read shows.
package main

import "fmt"

type pair struct{ a, b int }

func (p pair) sum(n int) int    { return p.a + p.b + n + next() }
func (p *pair) first(n int) int { return p.a + n + next() }

type summer interface{ sum(int) int }

type wrapper struct {
	*pair
	row [4]int
}

type word struct{ n int }

var (
	calls, x, y int
	flag        bool
	small       uint8
	text        string
	bytes       []byte
	value       pair
	pairs       [4]pair
	pointer     *pair
	wrapped     wrapper
	array       [4]int
	rows        [2][4]int
	slice       []int
	tables      [2]map[int]int
	table       map[int]int
	bySmall     map[uint8]int
	byWord      map[word]int
	byAny       map[any]int
	lists       map[int][]int
	boxed       any
	method      summer
	function    func(int) int
	channels    [2]chan int
	channel     chan int
	local       *int
)

func reset(l *int) {
	calls, x, y, local = 0, 1, 2, l
	pairs, array, rows = [4]pair{{1, 2}, {3, 4}, {5, 6}, {7, 8}}, [4]int{3, 1, 4, 1}, [2][4]int{{5, 9, 2, 6}, {8, 7, 3, 2}}
	tables = [2]map[int]int{{0: 1, 1: 2}, {1: 3, 2: 4}}
	bySmall, byWord, byAny, lists = map[uint8]int{1: 5}, map[word]int{{1}: 6}, map[any]int{1: 7}, map[int][]int{}
	for i := range channels {
		channels[i] = make(chan int, 64)
		for n := range 32 {
			channels[i] <- n + i
		}
	}
	next()
}

func next() int {
	calls++
	n := calls
	x, y, flag, small = x+1, y+3, n%2 == 0, uint8(n)
	*local += 5
	text, bytes = "abcdefgh"[n%4:], []byte{byte(n), 1}
	value, pointer, wrapped = pair{n, 2 * n}, &pairs[n%4], wrapper{&pairs[(n+1)%4], [4]int{n, 1, n, 2}}
	pairs[n%4].b++
	array[n%4] += n
	rows[n%2][n%4]++
	slice, table, channel = rows[n%2][:3+n%2], tables[n%2], channels[n%2]
	table[n%4] += n
	lists[n%4] = []int{n}
	boxed, method = n, value
	function = func(m int) int { return m + n }
	return n
}

func inlined(a, b int) int { return 3*a + b }

//go:noinline
func called(a, b int) int { return 3*a + b + next() }

func two(a int) (int, int) { return a, next() }
func row() [4]int          { return [4]int{next(), 2, 3, 4} }
func name() string         { return "wxyzwxyz"[next()%4:] }

func generic[T any](v T, n int) T { next(); return v }

func digest(values ...any) (n int) {
	for _, c := range fmt.Sprint(values...) {
		n = (31*n + int(c)) % 1009
	}
	return n
}

func show(number int, results ...any) {
	fmt.Println(number, results, calls, x, y, *local, flag, value, pairs, array, rows, slice, tables, bySmall, byWord,
		byAny[1], byAny[2], byAny[3], lists, boxed, drain(channels[0]), drain(channels[1]))
}

func drain(c chan int) (n int) {
	for len(c) > 0 {
		n = (31*n + <-c) % 1009
	}
	return n
}

func run(number int, statement func() (int, any)) {
	defer func() {
		if recover() != nil {
			fmt.Println(number, "panics after", calls, "calls") // what the late phase had stored by then may differ
		}
	}()
	a, b := statement()
	show(number, a, b)
}

// Package-level variables have rules of their own.
var (
	total        = 1
	sum          = total + grow()
	literal      = &pair{total, total + grow()}
	early, later = both(total, grow())
)

func grow() int                { total *= 2; return total }
func both(a, b int) (int, int) { return a, b }
func init()                    { fmt.Println(sum, *literal, early, later) }
