//synclab:for Timer NewTimer After AfterFunc Ticker NewTicker Tick
//synclab:needs Time

package time

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// timer is the common part of a Timer and a Ticker.
type timer struct {
	key bool
	c   chan Time
	f   func()
}

func (t *timer) start(d, period Duration) {
	if t.f != nil {
		vm.StartTimer(&t.key, int64(d), 0, nil, func() { go t.f() })
	} else if d > 0 {
		vm.StartTimer(&t.key, int64(d), int64(period), t.c, func() { t.send() })
	} else {
		t.send()
	}
}

func (t *timer) send() {
	select {
	case t.c <- at(vm.Now()):
	default:
	}
}

// stop takes back a time that nobody has received: since Go 1.23, such a timer has not fired.
func (t *timer) stop() bool {
	pending := vm.StopTimer(&t.key)
	select {
	case <-t.c:
		return true
	default:
		return pending
	}
}

func (t *timer) reset(d, period Duration, restart bool) bool {
	sim.Begin()
	pending := t.stop()
	if restart {
		t.start(d, period)
	}
	sim.End()
	return pending
}

func newTimer(d, period Duration, f func()) *timer {
	t := &timer{f: f}
	if f == nil {
		t.c = make(chan Time, 1)
	}
	t.reset(d, period, true)
	return t
}

type Timer struct {
	C <-chan Time
	t *timer
}

func After(d Duration) <-chan Time { return newTimer(d, 0, nil).c }

func NewTimer(d Duration) *Timer {
	t := newTimer(d, 0, nil)
	return &Timer{C: t.c, t: t}
}

func AfterFunc(d Duration, f func()) *Timer {
	if f == nil {
		f = func() { panic("go of nil func value") }
	}
	return &Timer{t: newTimer(d, 0, f)}
}

func (t *Timer) Stop() bool {
	if t.t == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	return t.t.reset(0, 0, false)
}

func (t *Timer) Reset(d Duration) bool {
	if t.t == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	return t.t.reset(d, 0, true)
}

type Ticker struct {
	C <-chan Time
	t *timer
}

func Tick(d Duration) <-chan Time {
	if d <= 0 {
		return nil
	}
	return newTimer(d, d, nil).c
}

func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	t := newTimer(d, d, nil)
	return &Ticker{C: t.c, t: t}
}

func (t *Ticker) Stop() {
	if t.t != nil {
		t.t.reset(0, 0, false)
	}
}

func (t *Ticker) Reset(d Duration) {
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if t.t == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	t.t.reset(d, d, true)
}
