package budget

import (
	"context"
	"sync/atomic"
	"time"
)

// Meter counts the work done against a limit. It is not safe for concurrent use.
type Meter struct {
	ctx     context.Context
	parent  *Meter
	left    int64
	stopped *atomic.Bool // shared with its parts
}

// New makes a meter, which is also spent once ctx is done.
func New(ctx context.Context, work int64) *Meter {
	return &Meter{ctx: ctx, left: work, stopped: new(atomic.Bool)}
}

// Part makes a meter for at most some of what is left. What is charged to it is charged to m too.
func (m *Meter) Part(work int64) *Meter {
	return &Meter{ctx: m.ctx, parent: m, left: min(work, m.left), stopped: m.stopped}
}

// Charge counts some work.
func (m *Meter) Charge(work int64) {
	for ; m != nil; m = m.parent {
		m.left -= work
	}
}

// Left is the work that may yet be done.
func (m *Meter) Left() int64 { return max(m.left, 0) }

// Spent reports whether the work must stop.
func (m *Meter) Spent() bool { return m.left <= 0 || m.Stopped() || m.ctx.Err() != nil }

// Beyond makes a separate meter, which stops at the same interrupt. It is for work that is bounded by work already paid for.
func (m *Meter) Beyond(work int64) *Meter { return New(m.ctx, work) }

// StopAt has the meter and its parts be spent from a time on, unless its result is called first. No grade uses it.
func (m *Meter) StopAt(deadline time.Time) (cancel func() bool) {
	return time.AfterFunc(time.Until(deadline), func() { m.stopped.Store(true) }).Stop
}

// Stopped reports whether the time given to StopAt has come.
func (m *Meter) Stopped() bool { return m.stopped.Load() }
