package sheet

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// earliestYear rules out readings of a two-digit year that no deadline has.
const earliestYear = 2020

var (
	// DATE, then HH:MM[:SS[.FFF]] or a bare hour with AM or PM, then a zone.
	dateAndClock = regexp.MustCompile(`^(.+?)(?:,? (?:at )?|t)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]\.?m\.?)?| ?([ap]\.?m\.?)) ?(.*)$`)
	zoneOffset   = regexp.MustCompile(`^(?:utc|gmt)? ?([-+])(\d\d?):?(\d\d)?$`)
	serialDate   = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
	ordinal      = regexp.MustCompile(`^(\d+)(st|nd|rd|th)$`)
)

// Time reads RFC 3339, or a date and time in the given zone as people and
// spreadsheets write them. A date alone means the end of that day. It refuses a
// date whose day and month could be swapped.
func Time(cell string, local *time.Location) (time.Time, error) {
	text := strings.TrimPrefix(Fold(cell), "'")
	fail := func(why string) (time.Time, error) {
		return time.Time{}, fmt.Errorf("%q %s: write it like 2027-03-01 23:59, or 2027-03-01T23:59:00-05:00", cell, why)
	}
	if serialDate.MatchString(text) {
		return fail("is a spreadsheet's count of days, from a cell that is not formatted as a date")
	}
	m := dateAndClock.FindStringSubmatch(text)
	if m == nil {
		m = []string{text, text, "23", "59", "59", "", "", ""}
	}
	dates := readDates(m[1])
	hour, minute, second := number(m[2]), number(m[3]), number(m[4])
	half := m[5] + m[6]
	zone := readZone(m[7], local)
	switch {
	case len(dates) == 0:
		return fail("is no date")
	case len(dates) > 1:
		return fail("could be " + dates[0].Format("2 January 2006") + " or " + dates[1].Format("2 January 2006"))
	case zone == nil:
		return fail("ends in a zone that is no offset from UTC")
	case minute > 59, second > 59, half != "" && hour > 12, hour > 24, hour == 24 && minute+second > 0:
		return fail("has no valid time of day")
	}
	if half != "" {
		hour %= 12
	}
	if strings.HasPrefix(half, "p") {
		hour += 12
	}
	return time.Date(dates[0].Year(), dates[0].Month(), dates[0].Day(), hour, minute, second, 0, zone), nil
}

// readDates gives each day that the text could mean.
func readDates(text string) []time.Time {
	var numbers []string
	month := 0
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		word = ordinal.ReplaceAllString(word, "$1")
		switch {
		case strings.Trim(word, "0123456789") == "":
			numbers = append(numbers, word)
		case month == 0 && monthNamed(word) != 0:
			month = monthNamed(word)
		case !isWeekday(word):
			return nil
		}
	}
	var readings [][3]string // year, month and day
	switch {
	case month != 0 && len(numbers) == 2 && len(numbers[0]) == len("2006"):
		readings = [][3]string{{numbers[0], strconv.Itoa(month), numbers[1]}}
	case month != 0 && len(numbers) == 2:
		readings = [][3]string{{numbers[1], strconv.Itoa(month), numbers[0]}}
	case month == 0 && len(numbers) == 3:
		a, b, c := numbers[0], numbers[1], numbers[2]
		readings = [][3]string{{a, b, c}, {c, b, a}}
		if !strings.Contains(text, ".") { // nobody writes the month first with full stops
			readings = append(readings, [3]string{c, a, b})
		}
	}
	var dates []time.Time
	for _, r := range readings {
		if date, ok := validDate(r[0], r[1], r[2]); ok && !slices.Contains(dates, date) {
			dates = append(dates, date)
		}
	}
	return dates
}

func validDate(year, month, day string) (time.Time, bool) {
	date, err := time.Parse("2006 1 2", year+" "+month+" "+day)
	if err == nil {
		return date, true
	}
	date, err = time.Parse("06 1 2", year+" "+month+" "+day)
	return date, err == nil && date.Year() >= earliestYear
}

// abbreviates reports whether word is name, or at least its first three letters.
func abbreviates(word, name string) bool {
	return len(word) >= len("jan") && strings.HasPrefix(strings.ToLower(name), word)
}

func monthNamed(word string) int {
	for month := time.January; month <= time.December; month++ {
		if abbreviates(word, month.String()) {
			return int(month)
		}
	}
	return 0
}

func isWeekday(word string) bool {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if abbreviates(word, day.String()) {
			return true
		}
	}
	return false
}

// readZone gives nil for an abbreviation such as CST, which several zones share.
func readZone(text string, local *time.Location) *time.Location {
	switch text {
	case "":
		return local
	case "z", "utc", "gmt":
		return time.UTC
	}
	m := zoneOffset.FindStringSubmatch(text)
	if m == nil || number(m[2]) > 23 || number(m[3]) > 59 {
		return nil
	}
	offset := time.Duration(number(m[2]))*time.Hour + time.Duration(number(m[3]))*time.Minute
	if m[1] == "-" {
		offset = -offset
	}
	return time.FixedZone("", int(offset.Seconds()))
}

// number reads digits that a pattern has matched, or none as 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// CheckZone fails for a value of the variable TZ that package time would quietly take for UTC.
func CheckZone(tz string) error {
	name := strings.TrimPrefix(tz, ":")
	_, err := time.LoadLocation(name)
	if strings.HasPrefix(name, "/") {
		data, _ := os.ReadFile(name) // no data is no zone
		_, err = time.LoadLocationFromTZData(name, data)
	}
	if err != nil && name != "UTC0" {
		return fmt.Errorf("the variable TZ is %q, which is no time zone that this machine knows: write one like America/New_York", tz)
	}
	return nil
}
