// Package hidden holds the larger and more varied scenarios of pipeline.
package hidden

import (
	"fmt"

	"example.com/synclab/exercises/pipeline/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreFlows has more workers, inputs and items.
func MoreFlows() {
	check.Small("Merge, 3 inputs, 2 items", func() { scenarios.Flow(scenarios.Merge(3, 0), []int{-1}, nil, []int{-1}) })
	check.Large("Merge, 16 inputs, an item now and then", func() { scenarios.Trickle(scenarios.Merge(16, 1)) })
	items := make([]int, longrun.PastAByte)
	for i := range items {
		items[i] = i - 1
	}
	check.Large(fmt.Sprintf("Map, 5 workers, %d items", len(items)), func() { scenarios.Flow(scenarios.Map(5, 0, nil), items) })
}

// MoreParallel has the most workers.
func MoreParallel() { check.Large("Map, 16 workers, a slow f", func() { scenarios.HoldUp(16) }) }

// MoreCancels cancels a Merge in mid-flow, and stages that have long backlogs.
func MoreCancels() {
	check.Small("Merge, 2 inputs, cancelled while 2 items flow", func() { scenarios.Interrupt(scenarios.Merge(2, 0), 1, 2) })
	check.Large("Merge, 3 inputs, cancelled with 120 sent and no consumer", func() { scenarios.Flood(scenarios.Merge(3, 40)) })
	check.Large("Map, 16 workers, cancelled with 300 sent and no consumer", func() { scenarios.Flood(scenarios.Map(16, 300, nil)) })
}
