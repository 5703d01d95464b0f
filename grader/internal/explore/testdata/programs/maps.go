// Maps with every kind of key, and the maps package.
package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

type key struct {
	s string
	a [2]int8
	i any
}

func main() {
	m := map[string]int{"b": 2, "a": 1}
	m["c"]++
	m["a"] += 10
	v, ok := m["z"]
	delete(m, "b")
	delete(m, "z")
	fmt.Println(m, len(m), v, ok)

	var none map[int][]int
	delete(none, 1)
	clear(none)
	for range none {
		panic("not empty")
	}
	fmt.Println(none, none[1], len(none), none == nil, maps.Clone(none) == nil)

	p, q := new(int), new(int)
	mixed := map[any]string{1: "int", int8(1): "int8", "1": "string", nil: "nil", p: "p", key{"k", [2]int8{1, 2}, 1.5}: "key"}
	fmt.Println(mixed[1], mixed[int8(1)], mixed[nil], mixed[p], mixed[q] == "", mixed[key{"k", [2]int8{1, 2}, 1.5}], mixed[key{}] == "")

	floats := map[float64]int{0: 1}
	floats[math.NaN()]++
	floats[math.NaN()]++
	floats[math.Copysign(0, -1)]++
	fmt.Println(len(floats), floats[0], floats[math.NaN()])
	clear(floats)
	fmt.Println(len(floats))

	nested := map[int]map[int][2]int{1: {2: {3, 4}}}
	nested[1][5] = nested[1][2]
	lists := map[bool][]int{}
	squares := make(map[int]int, 10)
	for i := range 100 {
		squares[i] = i * i
		lists[i%40 == 0] = append(lists[i%40 == 0], i)
	}
	seen := 0
	for k := range squares { // each visit removes a pair
		delete(squares, k)
		delete(squares, k^1)
		seen++
	}
	fmt.Println(nested, lists[true], seen, len(squares))

	c := maps.Clone(m)
	maps.Copy(c, map[string]int{"d": 4})
	maps.Insert(c, maps.All(map[string]int{"e": 5}))
	maps.DeleteFunc(c, func(_ string, v int) bool { return v == 1 })
	fmt.Println(c, maps.Equal(c, m), maps.Equal(m, maps.Collect(maps.All(m))), slices.Sorted(maps.Keys(c)), slices.Sorted(maps.Values(c)))
}
