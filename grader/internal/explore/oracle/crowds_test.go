package oracle

import (
	"flag"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/explore/oracle/generate"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/reduce/ample"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// defaultCrowds takes a few seconds, and is enough to meet the commoner kinds of finding.
const defaultCrowds = 15

var crowds = flag.Int("crowds", defaultCrowds, "how many programs of three to five goroutines, and how many such tests, to search with package ample on and off")

// crowdSettings lists the settings to compare, the yardstick first. That keeps the other
// reductions, without which few crowds could be searched to the end.
func crowdSettings(seed uint64) []setting {
	settings := []setting{{"no ample", explore.Switches{Off: ample.Reductions}}, reduced}
	for i, reduction := range []reduce.Set{reduce.Persistent, reduce.Symmetry, reduce.Late, reduce.Labels} {
		if *everySetting || seed%4 == uint64(i) {
			settings = append(settings, setting{"of ample only " + reduce.Names[reduction], explore.Switches{Off: ample.Reductions &^ reduction}})
		}
	}
	return settings
}

// Persistent sets, symmetry, late parking and blank labels must lose no finding, and add none.
func TestCrowds(t *testing.T) {
	t.Run("programs", func(t *testing.T) {
		count := newTally(t)
		inParallel(*crowds, func(i int) {
			seed := *firstSeed + uint64(i)
			program := generate.Crowd(seed)
			compareSettings(count, seed, program, crowdSettings(seed), func(s setting) (answer, error) { return searchProgram(t.Context(), program, s) })
		})
		requireCrowds(count)
	})
	t.Run("tests", func(t *testing.T) {
		const batch = 15 // tests in a file, since loading package testing takes longer than a search
		count := newTally(t)
		inParallel((*crowds+batch-1)/batch, func(i int) {
			var seeds []uint64
			for n := i * batch; n < min((i+1)*batch, *crowds); n++ {
				seeds = append(seeds, *firstSeed+uint64(n))
			}
			compareTests(count, seeds, crowdSettings(uint64(i)))
		})
		requireCrowds(count)
	})
}

func requireCrowds(count *tally) {
	count.t.Helper()
	if *crowds >= defaultCrowds {
		requireVariety(count, *crowds, finding.Race, finding.Panic, finding.Deadlock, finding.Leak)
	}
}

// compareTests searches the crowds of some seeds as the tests of one package.
func compareTests(count *tally, seeds []uint64, settings []setting) {
	text, names := generate.CrowdTests(seeds...)
	checkout := load.Checkout{Package: suite.Package{Path: "crowd"}, Name: "crowd", Tests: []suite.File{{Name: "crowd_test.go", Text: text}}}
	outcomes := map[setting][]finding.Outcome{}
	for _, s := range settings {
		var err error
		outcomes[s], err = explore.Checkout(count.t.Context(), checkout, names, grader.Kit, s.options())
		if err != nil {
			count.differ(names[0], s.name+" fails", err.Error(), text)
			return
		}
	}
	for i, seed := range seeds {
		code, _ := generate.CrowdTests(seed)
		compareSettings(count, seed, code, settings, func(s setting) (answer, error) { return answerOf(outcomes[s][i]), nil })
	}
}
