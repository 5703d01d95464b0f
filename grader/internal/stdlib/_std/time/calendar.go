//synclab:for Month January February March April May June July August September October November December
//synclab:for Date Weekday Sunday Monday Tuesday Wednesday Thursday Friday Saturday
//synclab:needs Time

package time

type Month int

const (
	January Month = 1 + iota
	February
	March
	April
	May
	June
	July
	August
	September
	October
	November
	December
)

type Weekday int

const (
	Sunday Weekday = iota
	Monday
	Tuesday
	Wednesday
	Thursday
	Friday
	Saturday
)

func (m Month) String() string   { return monthName(int(m)) }
func (d Weekday) String() string { return weekdayName(int(d)) }

func Date(year int, month Month, day, hour, min, sec, nsec int, loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Date")
	}
	return Unix(fromDate(year, int(month), day, hour, min, sec-loc.offset, nsec)).In(loc)
}

// wall gives the Unix time at which a clock in UTC shows what one in t's zone does now.
func (t Time) wall() int64 { return t.Unix() + int64(t.Location().offset) }

func (t Time) Second() int                 { return int((t.wall() + unixEpoch) % 60) }
func (t Time) Minute() int                 { return int((t.wall() + unixEpoch) / 60 % 60) }
func (t Time) Hour() int                   { return int((t.wall() + unixEpoch) / 3600 % 24) }
func (t Time) Clock() (hour, min, sec int) { return t.Hour(), t.Minute(), t.Second() }

func (t Time) Date() (year int, month Month, day int) {
	year, number, day := date(t.wall())
	return year, Month(number), day
}

func (t Time) Year() int {
	year, _, _ := t.Date()
	return year
}

func (t Time) Month() Month {
	_, month, _ := t.Date()
	return month
}

func (t Time) Day() int {
	_, _, day := t.Date()
	return day
}

func (t Time) Weekday() Weekday          { return Weekday(weekday(t.wall())) }
func (t Time) YearDay() int              { return yearDay(t.wall()) }
func (t Time) ISOWeek() (year, week int) { return isoWeek(t.wall()) }

func (t Time) AddDate(years int, months int, days int) Time {
	year, month, day := t.Date()
	return Date(year+years, month+Month(months), day+days, t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), t.Location())
}

func date(sec int64) (year, month, day int)
func fromDate(year, month, day, hour, min, sec, nsec int) (int64, int64)
func weekday(sec int64) int
func yearDay(sec int64) int
func isoWeek(sec int64) (year, week int)
func monthName(month int) string
func weekdayName(day int) string
