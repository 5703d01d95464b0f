package pipeline_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestPipeline runs the visible scenarios, with a subtest for each criterion.
func TestPipeline(t *testing.T) { gotest.Run(t) }
