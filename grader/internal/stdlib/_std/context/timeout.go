//synclab:for WithTimeout WithTimeoutCause WithDeadline WithDeadlineCause

package context

import (
	"synclab/vm"
	"time"
)

// timerCtx is cancelled by a timer. As in Go, that starts a goroutine, which may be slow.
type timerCtx struct {
	*cancelCtx
	deadline time.Time
}

func (c timerCtx) Deadline() (deadline time.Time, ok bool) { return c.deadline, true }

func WithTimeout(parent Context, timeout time.Duration) (Context, CancelFunc) {
	return WithTimeoutCause(parent, timeout, nil)
}

func WithTimeoutCause(parent Context, timeout time.Duration, cause error) (Context, CancelFunc) {
	return expiring(parent, time.Now().Add(timeout), timeout, cause)
}

func WithDeadline(parent Context, d time.Time) (Context, CancelFunc) {
	return WithDeadlineCause(parent, d, nil)
}

func WithDeadlineCause(parent Context, d time.Time, cause error) (Context, CancelFunc) {
	return expiring(parent, d, d.Sub(time.Now()), cause)
}

func expiring(parent Context, deadline time.Time, timeout time.Duration, cause error) (Context, CancelFunc) {
	c := timerCtx{derive(parent, nil), deadline}
	if earlier, ok := parent.Deadline(); ok && earlier.Before(deadline) {
		c.deadline = earlier
	}
	if timeout <= 0 {
		c.cancel(DeadlineExceeded, cause)
		return c, func() {}
	}
	timer := time.AfterFunc(timeout, func() {
		vm.Daemon()
		c.cancel(DeadlineExceeded, cause)
	})
	return c, func() {
		c.cancel(Canceled, nil)
		timer.Stop()
	}
}
