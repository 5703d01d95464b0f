package scenarios

import (
	"fmt"
	"strings"
	"time"

	"example.com/synclab/exercises/limiter"
	"example.com/synclab/grader/check"
)

// Books is one limiter, and the bucket that it should have.
type Books struct {
	limiter            *limiter.Limiter
	suffix             string
	interval, capacity time.Duration

	level          time.Duration // the tokens, counted by the time that they take to come
	start, updated time.Time

	callers           int  // started so far, for their names
	allowing, waiting int  // the calls under way
	refused           bool // an Allow has said no in this step
	wrong             bool // a fault has been found, so level means nothing more
}

// Open makes a limiter. The suffix tells two apart in names.
func Open(interval time.Duration, burst int, suffix string) *Books {
	capacity := time.Duration(burst) * interval
	b := &Books{suffix: suffix, interval: interval, capacity: capacity, level: capacity, start: time.Now(), updated: time.Now()}
	check.Setup(func() { b.limiter = limiter.New(interval, burst) })
	return b
}

// Play runs a script, as the README describes.
func (b *Books) Play(script string) {
	for _, step := range strings.Fields(script) {
		if b.wrong {
			return
		}
		var pause time.Duration
		if step[0] == '+' {
			pause, _ = time.ParseDuration(step) // scripts are constants
		} else {
			b.call(step)
		}
		b.advance(pause)
	}
}

// advance lets time pass. While anyone waits, it stops to look whenever a token falls due.
func (b *Books) advance(rest time.Duration) {
	check.Advance(0)
	b.audit()
	for rest > 0 && !b.wrong {
		step := rest
		if b.waiting > 0 {
			step = min(rest, b.interval-b.level)
		}
		check.Advance(step)
		b.audit()
		rest -= step
	}
}

func (b *Books) call(letters string) {
	for _, letter := range letters {
		b.callers++
		check.Go(fmt.Sprintf("caller %d%s", b.callers, b.suffix), func() {
			if letter == 'A' {
				b.allow()
			} else {
				b.wait()
			}
		})
	}
}

// Stream has one goroutine call Wait so many times, and lets them all fall due.
func (b *Books) Stream(calls int) {
	check.Go("caller"+b.suffix, func() {
		for i := 0; i < calls && !b.wrong; i++ {
			b.wait()
		}
	})
	b.advance(time.Duration(calls) * b.interval)
}

func (b *Books) allow() {
	var allowed bool
	b.allowing++
	check.Call{}.Do(func() { allowed = b.limiter.Allow() })
	b.allowing--
	if allowed {
		b.take("Allow said yes")
	} else {
		b.refused = true
	}
}

func (b *Books) wait() {
	b.waiting++
	check.Call{BusyWait: "no-busy-wait"}.Do(func() { b.limiter.Wait() })
	b.take("Wait returned")
	b.waiting--
}

func (b *Books) take(event string) {
	b.refill()
	if b.level < b.interval {
		b.fail("rate", fmt.Sprintf("%s at %v, but the next token%s is not due until %v", event, b.clock(), b.suffix, b.clock()+b.interval-b.level))
	}
	b.level -= b.interval
}

// refill brings the books up to the present.
func (b *Books) refill() {
	now := time.Now()
	b.level = min(b.level+now.Sub(b.updated), b.capacity)
	b.updated = now
}

// audit checks the books once every goroutine is blocked.
func (b *Books) audit() {
	b.refill()
	switch {
	case b.allowing > 0:
		b.fail("progress", fmt.Sprintf("an Allow%s is waiting at %v, and should have answered at once", b.suffix, b.clock()))
	case b.level < b.interval:
	case b.refused:
		b.fail("promptness", fmt.Sprintf("Allow said no at %v, though there is a token%s", b.clock(), b.suffix))
	case b.waiting > 0:
		b.fail("promptness", fmt.Sprintf("a Wait is still waiting at %v, though there is a token%s", b.clock(), b.suffix))
	}
	b.refused = false
}

func (b *Books) fail(property, message string) {
	if !b.wrong {
		b.wrong = true
		check.Failf(property, "%s", message)
	}
}

// clock gives the time of the books, counted from New.
func (b *Books) clock() time.Duration { return b.updated.Sub(b.start) }
