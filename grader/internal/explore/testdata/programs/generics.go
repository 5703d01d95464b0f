// Type parameters on functions, types and aliases.
package main

import (
	"cmp"
	"fmt"
)

type stack[T any] struct{ items []T }

func (s *stack[T]) push(v T) { s.items = append(s.items, v) }

func (s *stack[T]) pop() (v T, ok bool) {
	if n := len(s.items); n > 0 {
		v, ok, s.items = s.items[n-1], true, s.items[:n-1]
	}
	return
}

type pair[A, B any] struct {
	a A
	b B
}

type set[T comparable] = map[T]struct{}

type node[K cmp.Ordered] struct {
	key         K
	left, right *node[K]
}

func (n *node[K]) insert(k K) *node[K] {
	switch {
	case n == nil:
		return &node[K]{key: k}
	case k < n.key:
		n.left = n.left.insert(k)
	default:
		n.right = n.right.insert(k)
	}
	return n
}

func (n *node[K]) walk(visit func(K)) {
	if n != nil {
		n.left.walk(visit)
		visit(n.key)
		n.right.walk(visit)
	}
}

func apply[A, B any](in []A, f func(A) B) (out []B) {
	for _, a := range in {
		out = append(out, f(a))
	}
	return
}

func double[T ~int8 | ~float64 | ~string](v T) T { return v + v }
func three[T int | float32 | complex128]() T     { return 3 }
func last[T string | []byte](v T) byte           { return v[len(v)-1] }

func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}

func wrap[T any](v T) any {
	type box struct{ v T }
	return box{v}
}

type tally int8

func (t *tally) add(n int) { *t += tally(n) }

func fresh[T any, P interface {
	*T
	add(int)
}]() T {
	var v T
	add := P(&v).add
	add(100)
	P.add(&v, 100)
	return v
}

func main() {
	var s stack[pair[string, [2]int]]
	push := s.push
	push(pair[string, [2]int]{"a", [2]int{1, 2}})
	fmt.Println(s.pop())
	fmt.Println(s.pop())
	var root *node[string]
	for _, k := range []string{"m", "c", "x"} {
		root = root.insert(k)
	}
	root.walk(func(k string) { fmt.Print(k) })
	fmt.Println(apply([]tally{1, 100}, double), double("ab"), three[float32]()/2, three[int]()/2, three[complex128](), last("ab"), last([]byte{1}))
	fmt.Println(is[error](nil), is[any](1), is[stack[int]](stack[int]{}), is[stack[int]](stack[uint]{}), wrap(1) == wrap(1), wrap(1) == wrap(uint(1)))
	fmt.Printf("%v %v %T\n", fresh[tally](), set[int]{1: {}}, pair[int, tally]{})
}
