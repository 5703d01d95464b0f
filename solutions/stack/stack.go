// Package stack is Treiber's lock-free stack.
package stack

import "sync/atomic"

// Stack holds items, last in, first out.
type Stack struct {
	top atomic.Pointer[node]
}

// A node never changes once it is on the stack, and is never used again. So if
// top is still the node that a call saw, all that lies beneath it is the same too.
type node struct {
	item int
	next *node
}

// New returns an empty stack.
func New() *Stack {
	return &Stack{}
}

// Push adds an item.
func (s *Stack) Push(item int) {
	n := &node{item: item}
	for {
		n.next = s.top.Load()
		if s.top.CompareAndSwap(n.next, n) {
			return
		}
	}
}

// Pop removes and returns the newest item. If there is none, ok is false.
func (s *Stack) Pop() (item int, ok bool) {
	for {
		top := s.top.Load()
		if top == nil {
			return 0, false
		}
		if s.top.CompareAndSwap(top, top.next) {
			return top.item, true
		}
	}
}
