//synclab:for WithTimeout WithTimeoutCause WithDeadline WithDeadlineCause

package context

import (
	"synclab/vm"
	"time"
)

// timerCtx may expire at any moment, as a timer may fire.
type timerCtx struct {
	*cancelCtx
	deadline time.Time
}

func (c timerCtx) Deadline() (deadline time.Time, ok bool) { return c.deadline, true }

// clockStart is the time at which the virtual clock reads 0, as in package time.
func clockStart() time.Time { return time.Unix(1e9, 0) }

func (c timerCtx) expire(cause error) {
	vm.Daemon()
	if vm.Timed && c.Err() == nil {
		vm.Advance(int64(c.deadline.Sub(clockStart())))
	}
	c.cancel(DeadlineExceeded, cause)
}

func WithTimeout(parent Context, timeout time.Duration) (Context, CancelFunc) {
	return WithTimeoutCause(parent, timeout, nil)
}

func WithTimeoutCause(parent Context, timeout time.Duration, cause error) (Context, CancelFunc) {
	return WithDeadlineCause(parent, clockStart().Add(time.Duration(vm.Clock())).Add(timeout), cause)
}

func WithDeadline(parent Context, d time.Time) (Context, CancelFunc) {
	return WithDeadlineCause(parent, d, nil)
}

func WithDeadlineCause(parent Context, d time.Time, cause error) (Context, CancelFunc) {
	c := timerCtx{derive(parent, nil), d}
	if earlier, ok := parent.Deadline(); ok && earlier.Before(d) {
		c.deadline = earlier
	}
	if d.Sub(clockStart()) <= time.Duration(vm.Clock()) {
		c.cancel(DeadlineExceeded, cause)
	} else if c.deadline == d || !vm.Timed { // with the clock standing still, "earlier" is only a guess
		go c.expire(cause)
	}
	return c, func() { c.cancel(Canceled, nil) }
}
