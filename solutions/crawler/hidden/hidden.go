// Package hidden holds the larger scenarios of crawler.
package hidden

import (
	"example.com/synclab/exercises/crawler/scenarios"
	"example.com/synclab/grader/check"
)

// LargeWebs has the highest limit, and more pages than a queue of fixed size may hold.
func LargeWebs() {
	check.Large("limit 16, a tree of 40 pages", func() { scenarios.Slow(16, scenarios.Tree(40, 5)) })
	check.Large("limit 2, a page with 150 links", func() { scenarios.Quick(2, scenarios.Tree(151, 150)) })
	check.Large("limit 4, a chain of 40 pages", func() { scenarios.Quick(4, scenarios.Tree(40, 1)) })
}
