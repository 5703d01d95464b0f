package oracle

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore/oracle/generate"
	"example.com/synclab/grader/internal/finding"
)

// The default sizes take a few seconds each, and are enough to meet every kind of finding.
const defaultPrograms, defaultSubmissions = 250, 80

var (
	programs    = flag.Int("programs", defaultPrograms, "how many programs to search with reductions on and off")
	submissions = flag.Int("submissions", defaultSubmissions, "how many submissions to search with reductions on and off")
)

// A reduction must lose no finding, and add none.
func TestReductions(t *testing.T) {
	t.Run("programs", func(t *testing.T) {
		count := newTally(t)
		inParallel(*programs, func(i int) {
			seed := *firstSeed + uint64(i)
			program := generate.Program(seed)
			compareSettings(count, seed, program, settingsFor(seed), func(s setting) (answer, error) { return searchProgram(t.Context(), program, s) })
		})
		if *programs >= defaultPrograms {
			count.require(clean, *programs/4) // or one finding would too often hide another
			requireVariety(count, *programs, finding.Race, finding.Panic, finding.Deadlock, finding.Livelock, finding.Leak)
		}
	})
	t.Run("submissions", func(t *testing.T) {
		count := newTally(t)
		inParallel(*submissions, func(i int) {
			seed := *firstSeed + uint64(i)
			target := generate.Submission(seed, grader.Kit)
			code := target.Submission.Files[0].Text + "\n" + target.Packages[0].Files[0].Text
			compareSettings(count, seed, code, settingsFor(seed), func(s setting) (answer, error) { return searchSubmission(t.Context(), target, s) })
		})
		if *submissions >= defaultSubmissions {
			requireVariety(count, *submissions, finding.Race, finding.Panic, finding.Deadlock, finding.Livelock,
				finding.Assertion, finding.Starvation, finding.Overtaking, finding.BusyWait)
		}
	})
}

// requireVariety asks that most of the code was compared, and that each kind occurred.
// A run shorter than the default repeats a difference, and is not asked.
func requireVariety(count *tally, generated int, kinds ...finding.Kind) {
	count.t.Helper()
	count.require(compared, generated*3/4) // the rest may be endless, or slow on a busy machine
	for _, kind := range kinds {
		count.require(with(kind), 1)
	}
}

// compareSettings searches code with each setting, and holds each complete search to all that the others found.
func compareSettings(count *tally, seed uint64, code string, settings []setting, search func(setting) (answer, error)) {
	subject := fmt.Sprint("seed ", seed)
	answers := make([]answer, len(settings))
	for i, s := range settings {
		var err error
		if answers[i], err = search(s); err != nil {
			count.differ(subject, s.name+" fails", err.Error(), code)
			return
		}
		if !answers[i].complete {
			count.add("incomplete when " + s.name)
		}
	}
	for i, a := range answers {
		for j, other := range answers {
			if missed := a.misses(other); len(missed) > 0 {
				sort := fmt.Sprintf("%s misses %v that %s finds", settings[i].name, answer{claims: missed}.kinds(), settings[j].name)
				count.differ(subject, sort, fmt.Sprint(missed), code)
			}
		}
	}
	if slices.ContainsFunc(answers, func(a answer) bool { return !a.complete }) {
		count.add(skipped)
		return
	}
	count.addCompared(answers[0].kinds())
}
