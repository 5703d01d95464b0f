package stack_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestStack runs the visible scenarios, with a subtest for each criterion.
func TestStack(t *testing.T) { gotest.Run(t) }
