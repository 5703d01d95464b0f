// Package runtime is the standard package as a submission sees it under stress.
package runtime

import "example.com/synclab/grader/internal/stress/runtime/harness"

// Gosched is a scheduling point.
func Gosched() { harness.Gosched() }
