// Package yield holds the calls that the stress engine writes into a submission.
//
// The packages beside it stand in for the parts of the standard library that a
// submission may use. The engine builds them all as grader/shim/..., where a
// submission can import them.
package yield

import "example.com/synclab/grader/internal/stress/runtime/harness"

// Every rewritten file imports this package, so this runs before any of them.
func init() { harness.Boot() }

// Step comes before a statement.
func Step(site int32) { harness.Step(site, 0) }

// Count comes before a statement that may bring a loop nearer to its end.
func Count(site int32) { harness.Step(site, harness.Counts) }

// Turn is on the back edge of a loop.
func Turn(site int32) { harness.Step(site, harness.Loop) }

// CountTurn is on the back edge of a loop whose head may be counting.
func CountTurn(site int32) { harness.Step(site, harness.Loop|harness.Counts) }

// After comes between two operations of one statement.
func After[T any](value T, site int32) T {
	harness.Step(site, 0)
	return value
}

// Fork comes before a go statement.
func Fork() { harness.Fork() }

// Forked comes after a go statement.
func Forked() { harness.Forked() }

// Unjudged comes before a use of what stress can't run, which it names. It never returns,
// and has a result only so that it can initialise a variable.
func Unjudged(what string) bool {
	harness.Unjudged("stress can't run " + what)
	return false
}

// Main runs the scenarios of one of the exercises.
func Main(exercises map[string][]func()) { harness.Main(exercises) }
