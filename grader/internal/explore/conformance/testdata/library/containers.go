// Random calls on lists, rings and heaps, misuse included.
package main

import (
	"container/heap"
	"container/list"
	"container/ring"
	"fmt"
)

// values stops early, since a broken list may have no end.
func values(first *list.Element, step func(*list.Element) *list.Element) (all []any) {
	for e := first; e != nil && len(all) < 12; e = step(e) {
		all = append(all, e.Value)
	}
	return all
}

func lists() {
	both := []*list.List{new(list.List), list.New()}
	elements := []*list.Element{{}}
	keep := func(e *list.Element) {
		if e != nil {
			elements = append(elements, e)
		}
	}
	for n := range 25 {
		l, other := both[draw(2)], both[draw(2)]
		e, mark := elements[draw(len(elements))], elements[draw(len(elements))]
		calls := []func(){
			func() { keep(l.PushBack(n)) }, func() { keep(l.PushFront(n)) }, func() { keep(l.PushBack(n)) },
			func() { keep(l.InsertBefore(n, mark)) }, func() { keep(l.InsertAfter(n, mark)) },
			func() { l.Remove(e) }, func() { l.MoveToFront(e) }, func() { l.MoveToBack(e) },
			func() { l.MoveBefore(e, mark) }, func() { l.MoveAfter(e, mark) },
			func() { l.PushBackList(other) }, func() { l.PushFrontList(other) },
			func() { *l = *other }, func() { l.Init() },
		}
		call := draw(len(calls))
		try(fmt.Sprint("list ", call), func() any {
			calls[call]()
			return []any{l.Len(), values(l.Front(), (*list.Element).Next), values(l.Back(), (*list.Element).Prev)}
		})
	}
}

func rings() {
	all := []*ring.Ring{{Value: -1}}
	for n := range 40 {
		r, other, count := all[draw(len(all))], all[draw(len(all))], draw(7)-2
		calls := []func() *ring.Ring{
			r.Next, r.Prev, func() *ring.Ring { return ring.New(count) }, func() *ring.Ring { return r.Move(count) },
			func() *ring.Ring { return r.Link(other) }, func() *ring.Ring { return r.Unlink(count) },
		}
		result := calls[draw(len(calls))]()
		if result != nil {
			result.Value = n
			all = append(all, result)
		}
		r.Do(func(v any) { fmt.Print(v, ",") })
		fmt.Println(result.Len())
	}
}

// logged is a heap that records each call made on it.
type logged struct{ items, calls []int }

func (h *logged) Len() int   { return len(h.items) }
func (h *logged) Push(x any) { h.items = append(h.items, x.(int)) }

func (h *logged) Less(i, j int) bool {
	h.calls = append(h.calls, i, j)
	return h.items[i]/10 < h.items[j]/10
}

func (h *logged) Swap(i, j int) {
	h.calls = append(h.calls, -i, -j)
	h.items[i], h.items[j] = h.items[j], h.items[i]
}

func (h *logged) Pop() any {
	last := h.items[len(h.items)-1]
	h.items = h.items[:len(h.items)-1]
	return last
}

func heaps() {
	h := &logged{items: []int{draw(50), draw(50), draw(50), draw(50), draw(50), draw(50)}}
	heap.Init(h)
	for range 60 {
		i, v := draw(h.Len()+1), draw(50)
		calls := []func(){
			func() { heap.Push(h, v) }, func() { heap.Push(h, v) }, func() { heap.Pop(h) }, func() { heap.Remove(h, i) },
			func() { h.items[i] = v; heap.Fix(h, i) },
		}
		try("heap", func() any { calls[draw(len(calls))](); return *h })
		h.calls = nil
	}
}

func main() {
	for range 12 {
		lists()
	}
	rings()
	heaps()
}
