package gate_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestExercise runs the visible scenarios, with a subtest for each criterion.
func TestExercise(t *testing.T) { gotest.Run(t) }
