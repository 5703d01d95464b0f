// Package yield holds the calls that the stress engine writes into a submission.
//
// The packages beside it stand in for the parts of the standard library that a
// submission may use. The engine builds them all as grader/shim/..., where a
// submission can import them.
package yield

import "example.com/synclab/grader/internal/stress/runtime/live"

// Every rewritten file imports this package, so this runs before any of them.
func init() { live.Boot() }

// Step comes before a statement.
func Step(site int32) { live.Step(site, 0) }

// Count comes before a statement that may bring a loop nearer to its end.
func Count(site int32) { live.Step(site, live.Counts) }

// Turn is on the back edge of a loop.
func Turn(site int32) { live.Step(site, live.Loop) }

// CountTurn is on the back edge of a loop whose head may be counting.
func CountTurn(site int32) { live.Step(site, live.Loop|live.Counts) }

// After comes between two operations of one statement.
func After[T any](value T, site int32) T {
	live.Step(site, 0)
	return value
}

// Fork comes before a go statement.
func Fork() { live.Fork() }

// Forked comes after a go statement.
func Forked() { live.Forked() }

// Main runs the scenarios of one of the exercises.
func Main(exercises map[string][]func()) { live.Main(exercises) }
