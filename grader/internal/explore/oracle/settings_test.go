package oracle

import (
	"flag"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// setting is one position of the engine's switches.
type setting struct {
	name    string
	options explore.Options
}

var (
	unreduced = setting{"unreduced", explore.Options{Unreduced: true}}
	reduced   = setting{"reduced", explore.Options{}}
	// partial holds the settings between those two, such as one reduction alone.
	partial []setting
)

// compileSuite readies a submission to be searched with a setting.
// Suites have no switches yet, so every setting gives the same search.
func compileSuite(target suite.Target, source *load.Program, _ setting) (*explore.Suite, error) {
	return explore.Compile(target, source)
}

var everySetting = flag.Bool("every-setting", false, "search each program with every partial setting, not just one")

// settingsFor lists the settings to compare, the yardstick first. The partial
// ones take turns, so that a new one makes no run longer.
func settingsFor(seed uint64) []setting {
	settings := []setting{unreduced, reduced}
	if *everySetting || len(partial) == 0 {
		return append(settings, partial...)
	}
	return append(settings, partial[seed%uint64(len(partial))])
}
