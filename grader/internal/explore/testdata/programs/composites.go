// Arrays, slices, structs and pointers: copying, aliasing, growth and equality.
package main

import "fmt"

type point struct{ x, y int }

type shape struct {
	name    string
	corners [2]point
	_       int
	tag     any
	weight  float64
	next    *shape
}

var grid [3][2]point

func corners() [2]point { return [2]point{1: {y: 4}} }

func main() {
	a := shape{name: "a", corners: corners(), tag: point{1, 2}}
	b := a
	b.corners[1].x++
	fmt.Println(a, b, a == b, a.corners != b.corners, a == a, corners()[len(a.name)].y)
	p := &b.corners[1]
	b = a
	p.y = 9
	fmt.Println(b.corners, p == &b.corners[1], p == &a.corners[1])
	a, b = b, a
	fmt.Println(a.corners, b.corners)

	for i := range grid {
		for j := range &grid[i] {
			grid[i][j] = point{i, j}
		}
	}
	for i, row := range grid { // ranges over a copy
		grid[2][0].x = 50 + i
		fmt.Print(row)
	}
	fmt.Println(grid, grid[1][:1], len(grid[0]))

	s := make([]int, 2, 5)
	t := append(s, 1)
	u := append(s, 2, 3)
	v := append(s[:1:1], 7)
	fmt.Println(s, t, u, v, cap(s[1:]), cap(s[1:2:3]), s[:5], s[2:][:1])
	copy(u[1:], u)
	copy(u, u[2:])
	fmt.Println(u, append(u[:1], u[2:]...), u)
	clear(u[1:])
	var none []int
	fmt.Println(u, none == nil, none[:0] == nil, []int{} == nil, append(none, none...) == nil, []string{2: "c", 0: "a"})

	array := (*[2]int)(u)
	array[1] = 8
	value := [2]int(u)
	value[0] = -1
	fmt.Println(u, *array, value, (*[0]int)(none) == nil, array[:1])

	points := []point{{1, 2}, {3, 4}}
	points = append(points, points...)
	pointers := []*point{{5, 6}, &points[3]}
	pointers[1].x = 0
	fmt.Println(points, *pointers[0])

	empty := make([]struct{}, 3)
	empty = append(empty, struct{}{})
	fmt.Println(len(empty), empty[1] == struct{}{}, [0]int{} == [0]int{})

	i := 0
	i, s[i] = 1, 5
	n := new(i + 1)
	pp := &n
	**pp *= 3
	fmt.Println(i, s, *n, struct{ x, y int }(points[0]), *(*struct{ x, y int })(&points[1]))
	var nowhere *[3]int
	for i := range nowhere {
		fmt.Print(i, len(nowhere))
	}
	fmt.Println()
}
