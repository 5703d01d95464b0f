// Package limiter is a token bucket.
package limiter

import (
	"sync"
	"time"
)

// Limiter lets calls through at a steady rate, with bursts.
type Limiter struct {
	interval, capacity time.Duration

	mu sync.Mutex // guards everything below
	// level counts tokens by the time that they take to come, so that no part of
	// one is rounded away. Below 0, it is what has been promised to waiters.
	level   time.Duration
	updated time.Time
}

// New returns a full bucket of burst tokens, which refills by one in each interval.
func New(interval time.Duration, burst int) *Limiter {
	capacity := time.Duration(burst) * interval
	return &Limiter{interval: interval, capacity: capacity, level: capacity, updated: time.Now()}
}

// Allow takes a token if there is one, and reports whether it did. It never waits.
func (l *Limiter) Allow() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.refill()
	if l.level < l.interval {
		return false
	}
	l.level -= l.interval
	return true
}

// Wait takes a token as soon as there is one.
func (l *Limiter) Wait() {
	l.mu.Lock()
	l.refill()
	// The token is taken now, so that nobody else waits for the same one.
	l.level -= l.interval
	debt := -l.level
	l.mu.Unlock()
	time.Sleep(debt)
}

func (l *Limiter) refill() {
	now := time.Now()
	l.level = min(l.level+now.Sub(l.updated), l.capacity)
	l.updated = now
}
