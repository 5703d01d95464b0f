// Package context is the standard package under stress. Its types are the real
// ones, but its deadlines are on the harness's clock.
//
// Cancellation is implemented here too: a real context can't be made to expire
// at a time of our choosing and still follow its parent within the same call.
package context

import (
	"context"
	"time"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// The real types.
//
//nolint:revive // the names are package context's
type (
	CancelCauseFunc = context.CancelCauseFunc
	CancelFunc      = context.CancelFunc
	Context         = context.Context
)

// The real errors, and the real contexts that nothing cancels.
//
//nolint:revive // the names are package context's
var (
	Canceled         = context.Canceled
	DeadlineExceeded = context.DeadlineExceeded

	Background    = context.Background
	TODO          = context.TODO
	WithValue     = context.WithValue
	WithoutCancel = context.WithoutCancel
)

// WithCancel returns a child of parent, and a function that cancels it.
func WithCancel(parent Context) (Context, CancelFunc) {
	n := newNode(parent)
	n.attach()
	return n, func() { n.cancel(Canceled, nil) }
}

// WithCancelCause is WithCancel, with a function that also sets what Cause returns.
func WithCancelCause(parent Context) (Context, CancelCauseFunc) {
	n := newNode(parent)
	n.attach()
	return n, func(cause error) { n.cancel(Canceled, cause) }
}

// WithDeadlineCause returns a child of parent that ends at the deadline, with the cause.
func WithDeadlineCause(parent Context, deadline time.Time, cause error) (Context, CancelFunc) {
	n := newNode(parent)
	if inherited, ok := parent.Deadline(); ok && inherited.Before(deadline) {
		return WithCancel(parent)
	}
	expire := func() { n.cancel(DeadlineExceeded, cause) }
	n.deadline = &deadline
	if left := deadline.Sub(harness.Now()); left > 0 {
		timer := &harness.Timer{Func: expire}
		n.ended = func() { timer.Stop() }
		timer.Set(left, 0)
		n.attach()
	} else {
		n.attach()
		expire()
	}
	return n, func() { n.cancel(Canceled, nil) }
}

// WithDeadline is WithDeadlineCause with no cause.
func WithDeadline(parent Context, deadline time.Time) (Context, CancelFunc) {
	return WithDeadlineCause(parent, deadline, nil)
}

// WithTimeoutCause is WithDeadlineCause with a deadline that lies timeout from now.
func WithTimeoutCause(parent Context, timeout time.Duration, cause error) (Context, CancelFunc) {
	return WithDeadlineCause(parent, harness.Now().Add(timeout), cause)
}

// WithTimeout is WithTimeoutCause with no cause.
func WithTimeout(parent Context, timeout time.Duration) (Context, CancelFunc) {
	return WithTimeoutCause(parent, timeout, nil)
}

// Cause says why ctx has ended, or returns nil if it has not.
func Cause(ctx Context) error {
	err := ctx.Err()
	if n, ok := ctx.Value(nodeKey{}).(*node); ok && err != nil && n.Err() != nil {
		return n.cause
	}
	return err
}

// AfterFunc calls f in a new goroutine once ctx has ended. Stop reports whether it has prevented that.
func AfterFunc(ctx Context, f func()) (stop func() bool) {
	claim := make(chan struct{}, 1) // whoever fills it decides whether f runs
	first := func() bool {
		select {
		case claim <- struct{}{}:
			return true
		default:
			return false
		}
	}
	n := newNode(ctx)
	n.ended = func() {
		if first() {
			start(f)
		}
	}
	n.attach()
	return func() bool {
		stopped := first()
		n.cancel(Canceled, nil)
		return stopped
	}
}

func start(f func()) {
	harness.Fork()
	go f()
	harness.Forked()
}
