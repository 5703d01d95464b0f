package score

import (
	"fmt"
	"slices"

	"example.com/synclab/grader/internal/score/result"
)

// capAtHalf holds the exercise to half its points, for failing in an uncontended
// scenario or test. The last criteria give up theirs first, so that the criteria still
// add up to the score, as the platforms need.
func capAtHalf(e *result.Exercise, where string) {
	half := e.MaxScore / 2
	for i := range slices.Backward(e.Criteria) {
		c := &e.Criteria[i]
		withheld := min(c.Score, e.Score-half)
		if withheld <= 0 {
			continue
		}
		c.Score -= withheld
		e.Score -= withheld
		c.Message = fmt.Sprintf("work that fails with no contention earns at most half (%s)", where)
	}
}
