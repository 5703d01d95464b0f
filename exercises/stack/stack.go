// Package stack is a lock-free stack. See README.md.
package stack

// Stack holds items, last in, first out.
type Stack struct {
	// Your fields go here.
}

// New returns an empty stack.
func New() *Stack {
	panic("not implemented")
}

// Push adds an item.
func (s *Stack) Push(item int) {
	panic("not implemented")
}

// Pop removes and returns the newest item. If there is none, ok is false.
func (s *Stack) Pop() (item int, ok bool) {
	panic("not implemented")
}
