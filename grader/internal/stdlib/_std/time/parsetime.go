//synclab:for Parse ParseInLocation
//synclab:needs Time

package time

import "errors"

func parse(layout, value, inZone string, inOffset int) (sec, nsec int64, zone string, offset int, problem string)

func Parse(layout, value string) (Time, error) { return ParseInLocation(layout, value, UTC) }

// ParseInLocation gives a plain error, where Go's is a *ParseError.
func ParseInLocation(layout, value string, loc *Location) (Time, error) {
	sec, nsec, zone, offset, problem := parse(layout, value, loc.name, loc.offset)
	if problem != "" {
		return Time{}, errors.New(problem)
	}
	if zone != loc.name || offset != loc.offset {
		loc = FixedZone(zone, offset)
	}
	return Unix(sec, nsec).In(loc), nil
}
