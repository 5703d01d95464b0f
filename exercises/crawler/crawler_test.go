package crawler_test

import (
	"testing"

	"example.com/synclab/grader/gotest"
)

// TestCrawler runs the visible tests and scenarios, with a subtest for each criterion.
func TestCrawler(t *testing.T) { gotest.Run(t) }
