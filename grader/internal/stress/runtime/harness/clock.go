package harness

import (
	"math"
	"sync/atomic"
	"time"
)

// clock is the submission's time, in nanoseconds since clockStart. It belongs to
// the process, so that a reading kept from an earlier run lies in the past.
var clock atomic.Int64

const (
	// clockStart is a Unix time, the same as the exploring engine's.
	clockStart = 1e9
	// endOfTime caps the clock and each duration, so that their sum can't overflow.
	endOfTime = math.MaxInt64 / 2
)

// PassTime moves the clock on by d, and returns its reading. It orders nothing.
func PassTime(d time.Duration) int64 {
	hideSync()
	defer showSync()
	for {
		before := clock.Load()
		after := later(before, d)
		if clock.CompareAndSwap(before, after) {
			return after
		}
	}
}

func later(reading int64, d time.Duration) int64 {
	return min(reading+int64(min(max(d, 0), endOfTime)), endOfTime)
}

// Now stands in for time.Now. Since time may pass at any moment, some passes at each reading.
func Now() time.Time { return timeAt(PassTime(self().timing.moment())) }

func timeAt(reading int64) time.Time { return time.Unix(clockStart, reading).UTC() }

// moment draws from a microsecond to about a second: the range of the time-outs that people write.
func (r *random) moment() time.Duration { return time.Duration(r.scale(1, 20)) * time.Microsecond }
