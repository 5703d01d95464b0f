// Package context cancels each context in one visible operation, and then its children, in any order.
package context

import (
	"errors"
	"synclab/vm"
	"time"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

type Context interface {
	Deadline() (deadline time.Time, ok bool)
	Done() <-chan struct{}
	Err() error
	Value(key any) any
}

type CancelFunc func()
type CancelCauseFunc func(cause error)

var Canceled = errors.New("context canceled")
var DeadlineExceeded error = deadlineExceededError{}

type deadlineExceededError struct{}

func (deadlineExceededError) Error() string   { return "context deadline exceeded" }
func (deadlineExceededError) Timeout() bool   { return true }
func (deadlineExceededError) Temporary() bool { return true }

// endless is never cancelled.
type endless struct {
	name   string
	values Context
}

func Background() Context { return endless{name: "context.Background"} }
func TODO() Context       { return endless{name: "context.TODO"} }

func WithoutCancel(parent Context) Context {
	return endless{nameOf(needed(parent)) + ".WithoutCancel", parent}
}

func (endless) Deadline() (deadline time.Time, ok bool) { return }
func (endless) Done() <-chan struct{}                   { return nil }
func (endless) Err() error                              { return nil }
func (c endless) String() string                        { return c.name }

func (c endless) Value(key any) any {
	if c.values == nil || key == (nearest{}) {
		return nil
	}
	return c.values.Value(key)
}

func needed(parent Context) Context {
	if parent == nil {
		panic("cannot create context from nil parent")
	}
	return parent
}

func nameOf(c Context) string { return describe(c) }

func describe(v any) string {
	switch v := v.(type) {
	case interface{ String() string }:
		return v.String()
	case string:
		return v
	}
	return vm.Format("%T", v)
}

type valueCtx struct {
	Context
	key, val any
}

func WithValue(parent Context, key, val any) Context {
	needed(parent)
	if key == nil {
		panic("nil key")
	}
	if !vm.Comparable(key) {
		panic("key is not comparable")
	}
	return &valueCtx{parent, key, val}
}

func (c *valueCtx) String() string {
	return nameOf(c.Context) + ".WithValue(" + describe(c.key) + ", " + describe(c.val) + ")"
}

func (c *valueCtx) Value(key any) any {
	if key == c.key {
		return c.val
	}
	return c.Context.Value(key)
}

// nearest is the key under which a context gives its nearest cancelCtx.
type nearest struct{}

type cancelCtx struct {
	Context
	done       chan struct{}
	err, cause error
	above      *cancelCtx
	below      []*cancelCtx
	after      func() // started on cancellation
	// While its children are being cancelled, Go holds a context's lock.
	busy    bool
	waiters sim.Queue
}

func (c *cancelCtx) Done() <-chan struct{} { return c.done }
func (c *cancelCtx) String() string        { return nameOf(c.Context) + ".WithCancel" }

func (c *cancelCtx) Err() error {
	sim.Begin()
	err := c.err
	sim.End()
	return err
}

func (c *cancelCtx) Value(key any) any {
	if key == (nearest{}) {
		return c
	}
	return c.Context.Value(key)
}

func Cause(c Context) error {
	err := c.Err()
	if own, ok := c.Value(nearest{}).(*cancelCtx); ok && err != nil {
		own.begin()
		cause := own.cause
		sim.End()
		if cause != nil {
			return cause
		}
	}
	return err
}

// begin starts a visible operation for which Go takes c's lock.
func (c *cancelCtx) begin() {
	sim.Begin()
	for c.busy {
		c.waiters.Sleep()
	}
}

func derive(parent Context, after func()) *cancelCtx {
	c := &cancelCtx{Context: needed(parent), done: make(chan struct{}), after: after}
	done := parent.Done()
	if done == nil {
		return c
	}
	if above, ok := parent.Value(nearest{}).(*cancelCtx); ok && above.done == done {
		above.begin()
		if above.err != nil {
			c.end(above.err, above.cause)
		} else {
			c.above = above
			above.below = append(above.below, c)
		}
		sim.End()
		return c
	}
	select {
	case <-done:
		c.cancelAsParent()
	default:
		if notifier, ok := parent.(interface{ AfterFunc(func()) func() bool }); ok {
			c.Context = stopCtx{parent, notifier.AfterFunc(c.cancelAsParent)}
		} else {
			go c.follow(done)
		}
	}
	return c
}

// stopCtx is a parent that has its own AfterFunc, with the way to withdraw from that.
type stopCtx struct {
	Context
	stop func() bool
}

func (c *cancelCtx) cancelAsParent() { c.cancelTree(c.Context.Err(), Cause(c.Context)) }

// follow watches a parent of the program's own making.
func (c *cancelCtx) follow(parentDone <-chan struct{}) {
	vm.Daemon()
	select {
	case <-parentDone:
		c.cancelAsParent()
	case <-c.done:
	}
}

func (c *cancelCtx) cancel(err, cause error) {
	first := c.cancelTree(err, cause)
	if parent, ok := c.Context.(stopCtx); ok && first {
		parent.stop()
	}
}

// cancelTree returns once c and all below it are cancelled. It reports whether this call cancelled c.
func (c *cancelCtx) cancelTree(err, cause error) (first bool) {
	c.begin()
	if c.err != nil {
		sim.End()
		return false
	}
	c.end(err, cause)
	for len(c.below) > 0 {
		c.busy = true
		child := c.below[sim.Choose(len(c.below))] // Go keeps them in a map
		sim.End()
		child.cancelTree(err, cause) // which takes it out of c.below
		sim.Begin()
	}
	c.busy = false
	c.waiters.WakeAll()
	c.leaveParent()
	sim.End()
	return true
}

// end cancels c alone. It runs between Begin and End.
func (c *cancelCtx) end(err, cause error) {
	if cause == nil {
		cause = err
	}
	c.err, c.cause = err, cause
	close(c.done)
	if c.after != nil {
		go c.after()
	}
}

// leaveParent runs between Begin and End.
func (c *cancelCtx) leaveParent() {
	if c.above == nil {
		return
	}
	var others []*cancelCtx
	for _, sibling := range c.above.below {
		if sibling != c {
			others = append(others, sibling)
		}
	}
	c.above.below = others
	c.above = nil
}

func WithCancel(parent Context) (ctx Context, cancel CancelFunc) {
	c := derive(parent, nil)
	return c, func() { c.cancel(Canceled, nil) }
}

func WithCancelCause(parent Context) (ctx Context, cancel CancelCauseFunc) {
	c := derive(parent, nil)
	return c, func(cause error) { c.cancel(Canceled, cause) }
}

func AfterFunc(ctx Context, f func()) (stop func() bool) {
	c := derive(ctx, f)
	return func() bool {
		sim.Begin()
		stopped := c.err == nil && c.after != nil
		c.after = nil
		sim.End()
		if stopped {
			c.cancel(Canceled, nil)
		}
		return stopped
	}
}
