// Random dates, in fixed zones.
package main

import (
	"fmt"
	"time"
)

func main() {
	zones := []*time.Location{time.UTC, time.FixedZone("KST", 9*3600), time.FixedZone("", -12600)}
	layouts := []string{time.RFC3339Nano, time.RFC1123Z, time.Kitchen, time.DateTime, time.StampMilli}
	for range 20 {
		t := time.Date(1900+draw(200), time.Month(draw(15)), draw(35), draw(25), draw(70), draw(70), draw(1e9), zones[draw(3)])
		t = t.AddDate(draw(3), -draw(20), draw(40)).Add(time.Duration(draw(1e9)) * time.Microsecond)
		fmt.Println(t, t.UTC(), t.In(zones[draw(3)]).Truncate(time.Hour), t.Weekday(), t.YearDay(), t.Location())
		fmt.Println(t.Date())
		fmt.Println(t.Clock())
		fmt.Println(t.ISOWeek())
		layout := draw(len(layouts))
		fmt.Println(time.ParseInLocation(layouts[min(layout+draw(2), 4)], t.Format(layouts[layout]), zones[1]))
	}
}
