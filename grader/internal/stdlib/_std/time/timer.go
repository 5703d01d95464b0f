//synclab:for Timer NewTimer After AfterFunc
//synclab:needs Time

package time

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// A Timer is fired by a goroutine of its own, whenever that is scheduled.
type Timer struct {
	C <-chan Time

	c       chan Time
	f       func()
	start   int64 // by the virtual clock
	wait    Duration
	armed   bool
	watched bool // its goroutine has yet to run; a Reset needs no second one
}

func After(d Duration) <-chan Time { return NewTimer(d).C }

func NewTimer(d Duration) *Timer {
	c := make(chan Time, 1)
	t := &Timer{C: c, c: c}
	t.arm(d)
	return t
}

func AfterFunc(d Duration, f func()) *Timer {
	t := &Timer{f: f}
	t.arm(d)
	return t
}

func (t *Timer) arm(d Duration) {
	if vm.Timed {
		t.start, t.wait = vm.Now(), min(max(d, 0), 1<<62)
	}
	t.armed = true
	if !t.watched {
		t.watched = true
		go t.fire()
	}
}

func (t *Timer) fire() {
	vm.Daemon()
	sim.Begin()
	if t.armed {
		vm.Advance(t.start + int64(t.wait))
		if t.f != nil {
			go t.f()
		} else {
			t.c <- at(t.start).Add(t.wait)
		}
	}
	t.armed, t.watched = false, false
	sim.End()
}

// disarm takes back a time that nobody has received: since Go 1.23, such a timer has not fired.
func (t *Timer) disarm() bool {
	pending := t.armed
	t.armed = false
	select {
	case <-t.c:
		return true
	default:
		return pending
	}
}

func (t *Timer) Stop() bool {
	if t.c == nil && t.f == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	sim.Begin()
	pending := t.disarm()
	sim.End()
	return pending
}

func (t *Timer) Reset(d Duration) bool {
	if t.c == nil && t.f == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	sim.Begin()
	pending := t.disarm()
	t.arm(d)
	sim.End()
	return pending
}
