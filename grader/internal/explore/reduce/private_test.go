package reduce_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/reduce"
)

func TestPrivate(t *testing.T) {
	table(t, reduce.Private, []row{
		{"a new object", `type node struct{ a, b int }; var head atomic.Pointer[node]
	go func() { head.Load(); n := &node{}; n.a, n.b = 1, 2; head.Store(n) }()
	if n := head.Load(); n != nil && n.b != 2 { panic("torn") }`, "", true},
		{"a goroutine that is alone", `var a atomic.Int32; x := new(int); f := func() { a.Add(1); *x++ }; f(); f(); a.Add(1); *x++`, "", true},
		{"written after it is published", `type node struct{ a int }; var head atomic.Pointer[node]
	go func() { n := &node{}; head.Store(n); n.a = 1 }()
	if n := head.Load(); n != nil { _ = n.a }`, "race", false},
		{"published by a plain store", `type node struct{ a int }; var head *node
	go func() { n := &node{}; head = n; n.a = 1 }()
	if n := head; n != nil && n.a == 0 { panic("early") }`, "panic race", false},
		{"two new objects at one address", `for range 2 { go func() { var mu sync.RWMutex; x := new(int); mu.Lock(); *x = 1; mu.Unlock() }() }`, "", false},
	})
}
