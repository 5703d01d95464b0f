// Durations, the clock, timers and tickers.
package main

import (
	"fmt"
	"time"
)

func main() {
	d := 90*time.Minute + 1500*time.Millisecond
	fmt.Println(d, d.Hours(), d.Seconds(), d.Milliseconds(), d.Round(time.Second), d.Truncate(time.Hour), (-d).Abs())
	fmt.Println(time.ParseDuration("1h2m"))
	fmt.Println(time.ParseDuration("soon"))
	t := time.Unix(86400*365, -1).UTC()
	fmt.Println(t, t.Add(d).Format("15:04:05"), t.Add(d).Sub(t), t.Before(t.Add(1)), t.Round(time.Hour).Unix(), t.Year(), t.Day(), t.Hour(), time.Time{}.IsZero(), time.Time{})

	start := time.Now()
	time.Sleep(time.Millisecond)
	fmt.Println(time.Since(start) >= time.Millisecond)
	<-time.After(2 * time.Millisecond)
	fmt.Println(time.Since(start) >= 3*time.Millisecond)

	timer := time.NewTimer(time.Millisecond)
	fmt.Println(timer.Stop(), timer.Stop(), timer.Reset(time.Millisecond))
	<-timer.C
	fmt.Println(timer.Stop())
	fired := make(chan string)
	time.AfterFunc(time.Millisecond, func() { fired <- "fired" })
	fmt.Println(<-fired)

	ticker := time.NewTicker(time.Millisecond)
	first, second := <-ticker.C, <-ticker.C
	ticker.Stop()
	select {
	case <-ticker.C:
		fmt.Println("a tick after Stop")
	default:
		fmt.Println(second.After(first))
	}
}
