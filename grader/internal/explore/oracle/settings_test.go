package oracle

import (
	"flag"
	"maps"
	"slices"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/explore/reduce"
)

// setting is one position of the engine's switches.
type setting struct {
	name     string
	switches explore.Switches
}

var (
	unreduced = setting{"unreduced", explore.Switches{Off: reduce.All, KeepCounters: true}}
	reduced   = setting{"reduced", explore.Switches{}}
	// partial holds the settings between those two: each reduction alone, and all but each.
	partial = partialSettings()
)

func partialSettings() (all []setting) {
	for _, reduction := range slices.Sorted(maps.Keys(reduce.Names)) {
		name := reduce.Names[reduction]
		all = append(all,
			setting{"only " + name, explore.Switches{Off: reduce.All &^ reduction, KeepCounters: true}},
			setting{"all but " + name, explore.Switches{Off: reduction}})
	}
	return append(all, setting{"counters kept", explore.Switches{KeepCounters: true}})
}

var everySetting = flag.Bool("every-setting", false, "search each program with every partial setting, not just one")

// settingsFor lists the settings to compare, the yardstick first. The partial
// ones take turns, so that a new one makes no run longer.
func settingsFor(seed uint64) []setting {
	settings := []setting{unreduced, reduced}
	if *everySetting {
		return append(settings, partial...)
	}
	return append(settings, partial[seed%uint64(len(partial))])
}
