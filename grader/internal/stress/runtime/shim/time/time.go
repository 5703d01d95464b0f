// Package time is the standard package as a submission sees it under stress.
package time

import (
	"time"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// Duration is the real one.
type Duration = time.Duration

// The real units.
//
//nolint:revive // the names are package time's
const (
	Nanosecond  = time.Nanosecond
	Microsecond = time.Microsecond
	Millisecond = time.Millisecond
	Second      = time.Second
	Minute      = time.Minute
	Hour        = time.Hour
)

// ParseDuration is the real one.
func ParseDuration(s string) (Duration, error) { return time.ParseDuration(s) }

// Sleep is a mere scheduling point.
func Sleep(Duration) { harness.Gosched() }
