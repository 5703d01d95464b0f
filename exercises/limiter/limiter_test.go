package limiter_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestLimiter runs the visible scenarios, with a subtest for each criterion.
func TestLimiter(t *testing.T) { gotest.Run(t) }
