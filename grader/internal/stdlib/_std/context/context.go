// Package context cancels a whole tree of contexts in one visible operation.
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

func nameOf(c Context) string {
	if s, ok := c.(interface{ String() string }); ok {
		return s.String()
	}
	return vm.Format("%T", c)
}

type valueCtx struct {
	Context
	key, val any
}

func WithValue(parent Context, key, val any) Context {
	if needed(parent); key == nil {
		panic("nil key")
	}
	if !vm.Comparable(key) {
		panic("key is not comparable")
	}
	return &valueCtx{parent, key, val}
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
	if own, ok := c.Value(nearest{}).(*cancelCtx); ok && err != nil && own.cause != nil {
		return own.cause
	}
	return err
}

func derive(parent Context, after func()) *cancelCtx {
	c := &cancelCtx{Context: needed(parent), done: make(chan struct{}), after: after}
	done := parent.Done()
	if done == nil {
		return c
	}
	if above, ok := parent.Value(nearest{}).(*cancelCtx); ok && above.done == done {
		sim.Begin()
		if above.err != nil {
			c.end(above.err, above.cause)
		} else {
			c.above, above.below = above, append(above.below, c)
		}
		sim.End()
		return c
	}
	select {
	case <-done:
		c.cancel(parent.Err(), Cause(parent))
	default:
		go c.follow(done)
	}
	return c
}

// follow watches a parent of the program's own making.
func (c *cancelCtx) follow(parentDone <-chan struct{}) {
	vm.Daemon()
	select {
	case <-parentDone:
		c.cancel(c.Context.Err(), Cause(c.Context))
	case <-c.done:
	}
}

func (c *cancelCtx) cancel(err, cause error) {
	sim.Begin()
	c.end(err, cause)
	sim.End()
}

// end runs between Begin and End.
func (c *cancelCtx) end(err, cause error) {
	if c.err != nil {
		return
	}
	if c.err, c.cause = err, cause; cause == nil {
		c.cause = err
	}
	close(c.done)
	if c.after != nil {
		go c.after()
	}
	for _, child := range c.below {
		child.above = nil
		child.end(err, cause)
	}
	if c.above != nil {
		var others []*cancelCtx
		for _, sibling := range c.above.below {
			if sibling != c {
				others = append(others, sibling)
			}
		}
		c.above.below = others
	}
	c.above, c.below = nil, nil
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
		stopped := c.err == nil
		c.after = nil
		c.end(Canceled, nil)
		sim.End()
		return stopped
	}
}
