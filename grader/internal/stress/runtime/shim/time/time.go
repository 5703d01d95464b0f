// Package time is the standard package as a submission sees it under stress. Its
// clock is the harness's, so that no run waits for real time to pass.
package time

import (
	"time"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// The local zone is UTC. Loading the machine's would read a file and take a lock.
var (
	UTC   = time.UTC
	Local = time.UTC
)

func init() { time.Local = time.UTC }

// Sleep returns once the harness's clock has moved on by d.
func Sleep(d Duration) { harness.Sleep(d) }

// LoadLocation knows only the zones that need no file.
func LoadLocation(name string) (*Location, error) {
	if name != "" && name != "UTC" && name != "Local" {
		harness.Unjudged("stress can't run time.LoadLocation")
	}
	return time.UTC, nil
}

// Now reads the harness's clock.
func Now() Time { return harness.Now() }

// Since is Now().Sub(t).
func Since(t Time) Duration { return Now().Sub(t) }

// Until is t.Sub(Now()).
func Until(t Time) Duration { return t.Sub(Now()) }
