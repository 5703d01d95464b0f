// Package synctest is the standard package under stress, on the harness's clock.
package synctest

import (
	"example.com/synclab/grader/internal/stress/runtime/harness"
	"example.com/synclab/grader/internal/stress/runtime/shim/testing"
)

// Test calls f in a bubble: with a clock of its own, and no goroutine left behind.
func Test(t *testing.T, f func(*testing.T)) { testing.RunInStressBubble(t, f) }

// Wait returns once every other goroutine is blocked or has ended.
func Wait() { harness.BubbleWait() }
