package account_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestAccount runs the visible tests, with a subtest for each criterion.
func TestAccount(t *testing.T) { gotest.Run(t) }
