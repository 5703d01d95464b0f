package barrier_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestBarrier runs the visible scenarios, with a subtest for each criterion.
func TestBarrier(t *testing.T) { gotest.Run(t) }
