// Package time reads the machine's clock, in UTC.
package time

type Duration int64

const (
	Nanosecond  Duration = 1
	Microsecond Duration = 1e3
	Millisecond Duration = 1e6
	Second      Duration = 1e9
	Minute      Duration = 60e9
	Hour        Duration = 3600e9
)

func Sleep(d Duration)

func (d Duration) Nanoseconds() int64  { return int64(d) }
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }
func (d Duration) Seconds() float64    { return d.in(Second) }
func (d Duration) Minutes() float64    { return d.in(Minute) }
func (d Duration) Hours() float64      { return d.in(Hour) }

func (d Duration) in(unit Duration) float64 { return float64(d/unit) + float64(d%unit)/float64(unit) }

func (d Duration) String() string            { return durationString(int64(d)) }
func (d Duration) Abs() Duration             { return Duration(durationAbs(int64(d))) }
func (d Duration) Round(m Duration) Duration { return Duration(durationRound(int64(d), int64(m))) }
func (d Duration) Truncate(m Duration) Duration {
	return Duration(durationTruncate(int64(d), int64(m)))
}

func durationString(d int64) string
func durationAbs(d int64) int64
func durationRound(d, m int64) int64
func durationTruncate(d, m int64) int64
