// Package os is the standard package as a submission sees it under stress: two places to print.
package os

import "example.com/synclab/grader/internal/stress/runtime/harness"

// File takes what is written to it, and does nothing.
type File = harness.Console

// The only files.
var (
	Stdout = harness.Stdout
	Stderr = harness.Stderr
)
