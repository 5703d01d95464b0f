// Package runtime is the standard package as submissions and tests see it under stress.
package runtime

import (
	"cmp"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// processors is the same on every machine, so that grades are. Tests of concurrency often skip themselves if there is only one.
const processors = 4

// Gosched is a scheduling point.
func Gosched() { harness.Gosched() }

// GC is a scheduling point. Only the harness collects garbage.
func GC() { harness.Gosched() }

// NumGoroutine counts the goroutines of this run.
func NumGoroutine() int { return harness.NumGoroutine() }

// NumCPU is a constant.
func NumCPU() int { return processors }

// GOMAXPROCS returns the last setting, and remembers n if it is positive.
func GOMAXPROCS(n int) int { return cmp.Or(harness.MaxProcs(n), processors) }

// SetDefaultGOMAXPROCS is GOMAXPROCS(NumCPU()).
func SetDefaultGOMAXPROCS() { GOMAXPROCS(processors) }

// LockOSThread does nothing: no code under stress can tell one thread from another.
func LockOSThread() {}

// UnlockOSThread does nothing.
func UnlockOSThread() {}
