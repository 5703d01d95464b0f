// Package longrun says how long a case must go on to pass the limits in a
// submission: a number that wraps, a count of overtakes, a count of tries.
package longrun

import "example.com/synclab/grader/check"

const (
	// PastAByte passes every limit up to 256. It is cheap enough to try on all work.
	PastAByte = 300
	// stepsPerTry is the most that one turn of a retry loop is expected to take.
	stepsPerTry = 4
)

// Length is how often something must happen for a count of it to pass every
// limit in the submission. It is large only if the code holds a large number.
func Length() int { return max(PastAByte, check.Horizon()) }

// RivalCalls is how many calls a rival must make for one call to run out of
// tries, when that call takes a single step for each call of the rival's.
func RivalCalls() int { return stepsPerTry * Length() }
