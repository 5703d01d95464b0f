package oracle

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore/oracle/generate"
	"example.com/synclab/grader/internal/explore/oracle/native"
	"example.com/synclab/grader/internal/finding"
)

const (
	// defaultReal takes a few seconds, and is enough to meet every kind of finding.
	defaultReal = 80
	// batchSize bounds the size of a binary, and so the time that it takes to start.
	batchSize = 250
)

var (
	realPrograms = flag.Int("real", defaultReal, "how many programs to run with the real compiler and race detector")
	realRuns     = flag.Int("runs", 3, "how often to run each of them with the race detector, and without")
)

// Whatever a real run shows, a complete search must list. It may list more,
// since it tries every schedule and every random number.
func TestRealRuns(t *testing.T) {
	if err := native.Available(t.Context()); err != nil {
		t.Skip(err)
	}
	count := newTally(t)
	for done := 0; done < *realPrograms; done += batchSize {
		first := *firstSeed + uint64(done)
		programs := make([]string, min(batchSize, *realPrograms-done))
		for i := range programs {
			programs[i] = generate.Program(first + uint64(i))
		}
		batch, err := native.Build(t.Context(), t.TempDir(), programs, grader.Kit)
		if err != nil {
			t.Fatalf("in the batch from seed %d: %v", first, err)
		}
		inParallel(len(programs), func(i int) {
			compareWithRealRuns(count, first+uint64(i), programs[i], func() (native.Evidence, error) {
				return batch.Run(t.Context(), i, *realRuns)
			})
		})
	}
	if *realPrograms >= defaultReal {
		requireVariety(count, *realPrograms, finding.Race, finding.Panic, finding.Deadlock, finding.Leak)
	}
}

func compareWithRealRuns(count *tally, seed uint64, program string, run func() (native.Evidence, error)) {
	subject := fmt.Sprint("seed ", seed)
	found, err := searchProgram(count.t.Context(), program, reduced)
	if err != nil {
		count.differ(subject, "the search fails", err.Error(), program)
		return
	}
	if !found.complete {
		count.add(skipped)
		return
	}
	evidence, err := run()
	if err != nil {
		count.differ(subject, "the program doesn't start", err.Error(), program)
		return
	}
	kinds := slices.Sorted(maps.Keys(evidence))
	count.addCompared(kinds)
	for _, kind := range kinds {
		switch {
		case slices.Contains(found.kinds(), kind):
		case slices.Contains(found.kinds(), finding.Race):
			// The compiler and the processor may reorder accesses that race, and the search doesn't.
			count.add(fmt.Sprintf("with a %s that is put down to a listed race", kind))
		default:
			count.differ(subject, "the search misses a real "+string(kind), fmt.Sprint("it lists ", found.kinds()), program+"\n"+evidence[kind])
		}
	}
}
