// Long sorts, in which Go reorders equal elements.
package main

import (
	"fmt"
	"slices"
	"sort"
)

type byTens []int

func (s byTens) Len() int           { return len(s) }
func (s byTens) Less(i, j int) bool { return s[i]/10 < s[j]/10 }
func (s byTens) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }

func main() {
	for range 12 {
		a := make(byTens, 13+draw(90))
		for i := range a {
			a[i] = draw(60)
		}
		b, c := slices.Clone(a), slices.Clone(a)
		sort.Sort(a)
		sort.Slice(b, b.Less)
		slices.SortFunc(c, func(x, y int) int { return x/10 - y/10 })
		fmt.Println(a, b, c)
	}
}
