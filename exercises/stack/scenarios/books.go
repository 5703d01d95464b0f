package scenarios

import (
	"strconv"

	"example.com/synclab/exercises/stack"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/linear"
)

const empty = "no item"

// model is the stack as one goroutine would see it.
func model(items []int, method string, args []int) (next []int, result string, ok bool) {
	if method == "Push" {
		return append(items, args[0]), "", true
	}
	if len(items) == 0 {
		return nil, empty, true
	}
	top := len(items) - 1
	return items[:top], strconv.Itoa(items[top]), true
}

// Books is one stack and what is known of it.
type Books struct {
	stack   *stack.Stack
	history *linear.History[int]
	// Main is the client of the scenario itself.
	Main Client
}

// Open makes a stack, and pushes the items.
func Open(items ...int) *Books {
	b := &Books{history: linear.New("linearizable", model)}
	check.Setup(func() { b.stack = stack.New() })
	b.Main = Client{b.stack, b.history.Join("main")}
	for _, item := range items {
		b.Main.Push(item)
	}
	return b
}

// Start starts a client.
func (b *Books) Start(name string, script func(Client)) {
	c := Client{b.stack, b.history.Join(name)}
	check.Go(name, func() { script(c) })
}

// Drain waits for the clients, and then pops once more than the most items that
// can be left, so that any which were lost or doubled come to light.
func (b *Books) Drain(most int) {
	check.Settle()
	for range most + 1 {
		if !b.Main.Pop() {
			return
		}
	}
}

// Client is one goroutine's use of one stack.
type Client struct {
	stack *stack.Stack
	calls *linear.Client[int]
}

var promise = check.Call{Progress: "progress", LockFree: "lock-free"}

// Push calls the stack's Push.
func (c Client) Push(item int) {
	c.calls.Do(promise, func() string { c.stack.Push(item); return "" }, "Push", item)
}

// Pop calls the stack's Pop, and reports whether it gave an item.
func (c Client) Pop() (ok bool) {
	c.calls.Do(promise, func() string {
		var item int
		item, ok = c.stack.Pop()
		if !ok {
			return empty
		}
		return strconv.Itoa(item)
	}, "Pop")
	return ok
}
