//synclab:for Time Unix UnixMilli UnixMicro
//synclab:needs Location Month

package time

// Time counts from the year 1, so that its zero value is Go's. A reading of the
// clock is kept apart, and is only added and subtracted where that will do, so
// that a loop that watches the clock is one that counts.
type Time struct {
	sec, nsec, clock int64
	zone             *Location // nil for UTC
}

const unixEpoch = 62135596800

func Unix(sec int64, nsec int64) Time {
	sec, nsec = sec+nsec/1e9, nsec%1e9
	if nsec < 0 {
		sec, nsec = sec-1, nsec+1e9
	}
	return Time{sec: sec + unixEpoch, nsec: nsec}
}

func UnixMilli(msec int64) Time { return Unix(msec/1e3, msec%1e3*1e6) }
func UnixMicro(usec int64) Time { return Unix(usec/1e6, usec%1e6*1e3) }

// at gives the time of a reading of the virtual clock, which starts with the year 2000, as synctest's does.
func at(clock int64) Time { return Time{sec: unixEpoch + 946684800, clock: clock} }

func (t Time) Unix() int64      { return t.sec - unixEpoch + (t.nsec+t.clock)/1e9 }
func (t Time) nanos() int64     { return (t.nsec + t.clock) % 1e9 }
func (t Time) UnixMilli() int64 { return t.Unix()*1e3 + t.nanos()/1e6 }
func (t Time) UnixMicro() int64 { return t.Unix()*1e6 + t.nanos()/1e3 }
func (t Time) UnixNano() int64  { return (t.sec-unixEpoch)*1e9 + t.nsec + t.clock }
func (t Time) Nanosecond() int  { return int(t.nanos()) }

func (t Time) Compare(u Time) int { return int(max(-1, min(t.Sub(u), 1))) }
func (t Time) IsZero() bool       { return t.Equal(Time{}) }
func (t Time) Equal(u Time) bool  { return t.Sub(u) == 0 }
func (t Time) Before(u Time) bool { return t.Sub(u) < 0 }
func (t Time) After(u Time) bool  { return t.Sub(u) > 0 }

func (t Time) Add(d Duration) Time {
	sum := Unix(t.sec-unixEpoch+int64(d/Second), t.nsec+int64(d%Second))
	sum.clock, sum.zone = t.clock, t.zone
	return sum
}

func (t Time) Sub(u Time) Duration {
	d := between(u.sec-unixEpoch, u.nsec, t.sec-unixEpoch, t.nsec)
	if d == 1<<63-1 || d == -1<<63 { // the longest Duration stands for all longer ones
		return Duration(d)
	}
	return Duration(d + (t.clock - u.clock))
}

func (t Time) Round(d Duration) Time    { return t.rounded(d, false) }
func (t Time) Truncate(d Duration) Time { return t.rounded(d, true) }

func (t Time) rounded(d Duration, down bool) Time {
	return Unix(round(t.Unix(), t.nanos(), int64(d), down)).In(t.Location())
}

func between(fromSec, fromNsec, toSec, toNsec int64) int64
func round(sec, nsec, d int64, down bool) (int64, int64)
