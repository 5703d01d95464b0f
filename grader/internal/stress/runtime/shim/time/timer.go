package time

import "example.com/synclab/grader/internal/stress/runtime/harness"

// Timer is Go's, on the harness's clock.
type Timer struct {
	C     <-chan Time
	timer *harness.Timer
}

// NewTimer returns a timer that sends on its channel after d.
func NewTimer(d Duration) *Timer {
	c := make(chan Time, 1)
	t := &Timer{C: c, timer: &harness.Timer{C: c}}
	t.Reset(d)
	return t
}

// After is NewTimer(d).C.
func After(d Duration) <-chan Time { return NewTimer(d).C }

// AfterFunc returns a timer that calls f in a new goroutine after d.
func AfterFunc(d Duration, f func()) *Timer {
	t := &Timer{timer: &harness.Timer{Func: f}}
	t.Reset(d)
	return t
}

// Stop reports whether the timer had yet to fire.
func (t *Timer) Stop() bool {
	if t.timer == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	return t.timer.Stop()
}

// Reset sets the timer anew, and reports whether it had yet to fire.
func (t *Timer) Reset(d Duration) bool {
	if t.timer == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	return t.timer.Set(d, 0)
}

// Ticker is Go's, on the harness's clock.
type Ticker struct {
	C     <-chan Time
	timer *harness.Timer
}

// NewTicker returns a ticker that sends on its channel after each d.
func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	c := make(chan Time, 1)
	t := &Ticker{C: c, timer: &harness.Timer{C: c}}
	t.Reset(d)
	return t
}

// Tick is NewTicker(d).C, or nil if d is not positive.
func Tick(d Duration) <-chan Time {
	if d <= 0 {
		return nil
	}
	return NewTicker(d).C
}

// Stop ends the ticks.
func (t *Ticker) Stop() {
	if t.timer != nil {
		t.timer.Stop()
	}
}

// Reset starts the ticks anew, with the period d.
func (t *Ticker) Reset(d Duration) {
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if t.timer == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	t.timer.Set(d, d)
}
