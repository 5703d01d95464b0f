package library

import "time"

var timeNatives = map[string]any{
	"time.durationString":   func(d int64) string { return time.Duration(d).String() },
	"time.durationAbs":      func(d int64) int64 { return int64(time.Duration(d).Abs()) },
	"time.durationRound":    func(d, m int64) int64 { return int64(time.Duration(d).Round(time.Duration(m))) },
	"time.durationTruncate": func(d, m int64) int64 { return int64(time.Duration(d).Truncate(time.Duration(m))) },
	"time.parseDuration": func(s string) (int64, string) {
		d, err := time.ParseDuration(s)
		if err != nil {
			return 0, err.Error()
		}
		return int64(d), ""
	},
	"time.between": func(fromSec, fromNsec, toSec, toNsec int64) int64 {
		return int64(time.Unix(toSec, toNsec).Sub(time.Unix(fromSec, fromNsec)))
	},
	"time.round": func(sec, nsec, d int64, down bool) (int64, int64) {
		t := time.Unix(sec, nsec).Round(time.Duration(d))
		if down {
			t = time.Unix(sec, nsec).Truncate(time.Duration(d))
		}
		return t.Unix(), int64(t.Nanosecond())
	},
	"time.date": func(sec int64) (int, int, int) {
		year, month, day := time.Unix(sec, 0).UTC().Date()
		return year, int(month), day
	},
	"time.format": func(sec, nsec int64, layout, zone string, offset int) string {
		fit(len(layout), 4+len(zone))
		return time.Unix(sec, nsec).In(time.FixedZone(zone, offset)).Format(layout)
	},
	"time.parse": func(layout, value, inZone string, inOffset int) (int64, int64, string, int, string) {
		t, err := time.ParseInLocation(layout, value, time.FixedZone(inZone, inOffset))
		if err != nil {
			return 0, 0, "", 0, err.Error()
		}
		zone, offset := t.Zone()
		return t.Unix(), int64(t.Nanosecond()), zone, offset, ""
	},
	"time.fromDate": func(year, month, day, hour, minute, sec, nsec int) (int64, int64) {
		t := time.Date(year, time.Month(month), day, hour, minute, sec, nsec, time.UTC)
		return t.Unix(), int64(t.Nanosecond())
	},
	"time.weekday":     func(sec int64) int { return int(time.Unix(sec, 0).UTC().Weekday()) },
	"time.yearDay":     func(sec int64) int { return time.Unix(sec, 0).UTC().YearDay() },
	"time.isoWeek":     func(sec int64) (int, int) { return time.Unix(sec, 0).UTC().ISOWeek() },
	"time.monthName":   func(month int) string { return time.Month(month).String() },
	"time.weekdayName": func(day int) string { return time.Weekday(day).String() },
}
