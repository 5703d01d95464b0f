// The slices, sort, cmp and container packages.
package main

import (
	"cmp"
	"container/heap"
	"container/list"
	"container/ring"
	"fmt"
	"math"
	"slices"
	"sort"
)

func scrambled(n int) (s []int) {
	for i := range n {
		s = append(s, i*37%23)
	}
	return s
}

func useSlices() {
	s := []int{1, 2, 3, 4, 5}
	fmt.Println(slices.Index(s, 3), slices.Contains(s, 9), slices.Equal(s, slices.Clone(s)), slices.Compare(s, s[:2]), slices.Min(s), slices.Max(s))
	fmt.Println(slices.Delete(s, 1, 3), s)
	fmt.Println(slices.Insert(s[:3], 1, s[1:3]...), s)
	fmt.Println(slices.Replace(s, 0, 3, 9), s)
	fmt.Println(slices.Insert(s, 5, 1, 1), slices.Compact([]int{1, 1, 2, 1, 1}), slices.Repeat(s[:2], 2), slices.Concat(s[:1], nil, s[:2]))
	fmt.Println(slices.DeleteFunc(s, func(v int) bool { return v == 4 }), s, cap(slices.Grow(s, 10)) >= 15, cap(slices.Clip(s[:1])))
	slices.Reverse(s)
	fmt.Println(slices.Collect(slices.Chunk(s, 2)), slices.Sorted(slices.Values(s)))
	byLastDigit := func(a, b int) int { return cmp.Compare(a%10, b%10) }
	for _, n := range []int{0, 9, 40} {
		s = scrambled(n)
		slices.SortStableFunc(s, byLastDigit)
		fmt.Println(s, slices.IsSorted(s))
		slices.Sort(s)
		fmt.Println(slices.BinarySearch(s, 14))
	}
	floats := []float64{2, math.NaN(), -1}
	fmt.Println(slices.MaxFunc(s, byLastDigit), slices.MinFunc(s, byLastDigit), slices.Max(floats), slices.Sorted(slices.Values(floats)), cmp.Or(0, 3, 4))
}

func useSort() {
	for _, n := range []int{1, 9, 40} {
		s := scrambled(n)
		sort.SliceStable(s, func(i, j int) bool { return s[i]%10 < s[j]%10 })
		fmt.Println(s, sort.IntsAreSorted(s))
		sort.Sort(sort.Reverse(sort.IntSlice(s)))
		fmt.Println(s)
		sort.Ints(s)
		fmt.Println(sort.SearchInts(s, 14))
		fmt.Println(sort.Find(len(s), func(i int) int { return 14 - s[i] }))
	}
	people := []struct {
		name string
		age  int
	}{{"c", 3}, {"a", 1}, {"b", 2}}
	sort.Slice(people, func(i, j int) bool { return people[i].age < people[j].age })
	words := []string{"b", "", "a"}
	sort.Strings(words)
	fmt.Println(people, words)
}

type queue struct{ sort.IntSlice }

func (q *queue) Push(x any) { q.IntSlice = append(q.IntSlice, x.(int)) }

func (q *queue) Pop() any {
	last := q.IntSlice[q.Len()-1]
	q.IntSlice = q.IntSlice[:q.Len()-1]
	return last
}

func useContainers() {
	q := &queue{scrambled(10)}
	heap.Init(q)
	heap.Push(q, 3)
	q.IntSlice[0] = 20
	heap.Fix(q, 0)
	fmt.Println(heap.Remove(q, 4), heap.Pop(q), heap.Pop(q))
	fmt.Println(q.IntSlice)

	var l list.List
	a, b, c := l.PushBack("a"), l.PushBack("b"), l.PushFront("c")
	for _, step := range []func(){
		func() { l.InsertAfter("d", c); l.InsertBefore("e", c) },
		func() { l.MoveToFront(b); l.MoveToFront(b); l.MoveToBack(c) },
		func() { l.MoveAfter(b, a); l.MoveBefore(c, b); l.MoveAfter(a, a) },
		func() { l.Remove(a); l.Remove(a); l.MoveToBack(a); list.New().Remove(b) },
		func() { l.PushBackList(&l); l.PushFrontList(&l) },
	} {
		step()
		for e := l.Front(); e != nil; e = e.Next() {
			fmt.Print(e.Value)
		}
		fmt.Println(l.Len(), l.Back().Prev().Value, a.Next() == nil)
	}

	r := ring.New(5)
	for i := range r.Len() {
		r.Value, r = i, r.Next()
	}
	cut := r.Unlink(2)
	r.Move(-1).Link(cut)
	r.Do(func(v any) { fmt.Print(v) })
	fmt.Println(r.Prev().Value, new(ring.Ring).Len(), ring.New(0).Len())
}

func main() {
	useSlices()
	useSort()
	useContainers()
}
