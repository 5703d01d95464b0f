package harness

import (
	"math"
	"sync/atomic"
	"time"
)

// clock is the time that some goroutines live by. A run has one, and so has each bubble of package synctest.
//
// It follows one of two rules. On a free clock time may pass at any moment. An
// idle clock moves only when no goroutine can: see idle.go.
type clock struct {
	reading atomic.Int64 // nanoseconds since clockStart
	timers  *Timer       // those that are set, the earliest first
	older   *clock       // the run's clocks form a list, which ends at its own
	bubble  bool
	stopped bool // the bubble's function has returned
	forks   int  // goroutines that were started on this clock
}

const (
	// clockStart is 2000-01-01 00:00 UTC as a Unix time, which is where package synctest starts.
	clockStart = 946_684_800
	// endOfTime caps the clock and each duration, so that their sum can't overflow.
	endOfTime = math.MaxInt64 / 2
)

// pass moves the clock on by d, and returns its reading. It orders nothing.
func (c *clock) pass(d time.Duration) int64 {
	hideSync()
	defer showSync()
	for {
		before := c.reading.Load()
		after := later(before, d)
		if c.reading.CompareAndSwap(before, after) {
			return after
		}
	}
}

func (c *clock) now() int64 { return c.pass(0) }

func later(reading int64, d time.Duration) int64 {
	return min(reading+int64(min(max(d, 0), endOfTime)), endOfTime)
}

// Now stands in for time.Now. On a free clock some time passes at each reading.
func Now() time.Time {
	g := (*goroutine)(label())
	switch {
	case g == nil: // a scenario is declaring its cases
		return timeAt(0)
	case g.run.idleClock:
		return timeAt(g.clock.now())
	}
	return timeAt(g.clock.pass(g.timing.moment()))
}

// Sleep stands in for time.Sleep. On a free clock it is a mere scheduling point, after which the time has passed.
func Sleep(d time.Duration) {
	g := (*goroutine)(label())
	switch {
	case g == nil:
	case g.run.idleClock && d > 0:
		g.sleepFor(d)
	default:
		g.clock.pass(d)
		Gosched()
	}
}

// sleepFor blocks until the clock has moved on by d. A caller that has the turn is without it meanwhile.
func (g *goroutine) sleepFor(d time.Duration) {
	borrowed := g.borrowTurn()
	g.clock.add(&Timer{sleeper: g, deadline: later(g.clock.now(), d)})
	g.giveTurn()
	g.sleep()
	if !borrowed {
		g.takeTurn()
	}
}

func timeAt(reading int64) time.Time { return time.Unix(clockStart, reading).UTC() }

// moment draws from a microsecond to about a second: the range of the time-outs that people write.
func (r *random) moment() time.Duration { return time.Duration(r.scale(1, 20)) * time.Microsecond }
