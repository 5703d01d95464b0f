package weighted_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestWeighted runs the visible scenarios, with a subtest for each criterion.
func TestWeighted(t *testing.T) { gotest.Run(t) }
