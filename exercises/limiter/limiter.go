// Package limiter is a token bucket. See README.md.
package limiter

import "time"

// Limiter lets calls through at a steady rate, with bursts.
type Limiter struct {
	// Your fields go here.
}

// New returns a full bucket of burst tokens, which refills by one in each interval.
func New(interval time.Duration, burst int) *Limiter {
	panic("not implemented")
}

// Allow takes a token if there is one, and reports whether it did. It never waits.
func (l *Limiter) Allow() bool {
	panic("not implemented")
}

// Wait takes a token as soon as there is one.
func (l *Limiter) Wait() {
	panic("not implemented")
}
