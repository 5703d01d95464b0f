// Random calls of slices, maps and sort. Each shows the whole array beneath its operands, which may overlap.
package main

import (
	"fmt"
	"maps"
	"slices"
	"sort"
)

func byTens(a, b int) int { return a/10 - b/10 }
func odd(n int) bool      { return n%2 == 1 }
func shape(s []int) any   { return []any{s, s == nil, cap(s)} }

func main() {
	for range 700 {
		var array [12]int
		for i := range array {
			array[i] = 10*draw(3) + draw(2)
		}
		s, other := array[:draw(13)], array[draw(6):6+draw(4)]
		if draw(12) == 0 {
			s = nil
		}
		i, j, v := draw(len(s)+2), draw(len(s)+2), 10*draw(3)
		less := func(a, b int) bool { return byTens(s[a], s[b]) < 0 }
		m := maps.Collect(slices.All(s))
		calls := []func() any{
			func() any { return shape(slices.Insert(s, i, other...)) },
			func() any { return shape(slices.Replace(s, i, j, other...)) },
			func() any { return shape(slices.Delete(s, i, j)) },
			func() any { return shape(slices.DeleteFunc(s, odd)) },
			func() any { return shape(slices.Compact(s)) },
			func() any { return shape(slices.CompactFunc(s, func(a, b int) bool { return a > b })) },
			func() any { return shape(slices.Grow(s, 3*i-1)) },
			func() any { return shape(slices.Clone(s)) },
			func() any { return shape(slices.Clip(s)) },
			func() any { return shape(slices.Concat(s, other)) },
			func() any { return shape(slices.Repeat(other, i-1)) },
			func() any { return slices.Collect(slices.Chunk(s, i)) },
			func() any { return shape(slices.SortedFunc(slices.Values(s), byTens)) },
			func() any { return shape(slices.Sorted(maps.Values(m))) },
			func() any { return []any{slices.Index(s, v), slices.IndexFunc(s, odd), slices.Contains(s, v)} },
			func() any {
				return []any{slices.Equal(s, other), slices.Compare(s, other), slices.CompareFunc(s, other, byTens)}
			},
			func() any {
				return []int{slices.Min(s), slices.Max(s), slices.MinFunc(s, byTens), slices.MaxFunc(s, byTens)}
			},
			func() any { return fmt.Sprint(slices.BinarySearch(s, v)) },
			func() any { return fmt.Sprint(slices.BinarySearchFunc(s, v, byTens)) },
			func() any { return fmt.Sprint(sort.Find(len(s), func(i int) int { return v - s[i] })) },
			func() any { return []any{sort.SearchInts(s, v), sort.SliceIsSorted(s, less), slices.IsSorted(s)} },
			func() any { slices.Reverse(s); return nil },
			func() any { slices.SortFunc(s, byTens); return nil },
			func() any { sort.Slice(s, less); return nil },
			func() any { sort.Sort(sort.Reverse(sort.IntSlice(s))); return nil },
			func() any { s = slices.Repeat(s, 4); sort.SliceStable(s, less); return s },
			func() any { s = slices.Repeat(s, 4); slices.SortStableFunc(s, byTens); return s },
			func() any { s = slices.Repeat(s, 4); sort.Ints(s); return s },
			func() any { maps.DeleteFunc(m, func(_, v int) bool { return odd(v) }); return m },
			func() any {
				c := maps.Clone(m)
				maps.Insert(c, slices.Backward(other))
				return []any{c, maps.Equal(c, m)}
			},
		}
		call := draw(len(calls))
		try(fmt.Sprint(call, s, other, i, j), func() any { return []any{calls[call](), array[:]} })
	}
}
