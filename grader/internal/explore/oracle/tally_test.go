package oracle

import (
	"flag"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"example.com/synclab/grader/internal/finding"
)

var (
	firstSeed = flag.Uint64("from", 0, "the first seed")
	shown     = flag.Int("show", 3, "how many differences of each sort to print with their code")
)

// The labels that every oracle counts.
const (
	compared = "compared"
	skipped  = "skipped"
	clean    = "with no finding"
)

// tally counts what an oracle has seen, and logs that when the test ends. It is safe for concurrent use.
type tally struct {
	t      *testing.T
	mu     sync.Mutex
	counts map[string]int
}

func newTally(t *testing.T) *tally {
	c := &tally{t: t, counts: map[string]int{}}
	t.Cleanup(func() {
		var table strings.Builder
		for _, label := range slices.Sorted(maps.Keys(c.counts)) {
			fmt.Fprintf(&table, "\n%7d %s", c.counts[label], label)
		}
		t.Log("counts:", table.String())
	})
	return c
}

// add counts one more under a label, and returns the new count.
func (c *tally) add(label string) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.counts[label]++
	return c.counts[label]
}

func with(kind finding.Kind) string { return "with " + string(kind) }

// addCompared counts one comparison, in which these kinds occurred.
func (c *tally) addCompared(kinds []finding.Kind) {
	c.add(compared)
	if len(kinds) == 0 {
		c.add(clean)
	}
	for _, kind := range kinds {
		c.add(with(kind))
	}
}

// differ fails the test. The first few differences of each sort come with their code.
func (c *tally) differ(subject, sort, detail, code string) {
	c.t.Helper()
	if c.add("DIFFERENT: "+sort) > *shown {
		code = ""
	}
	c.t.Error(strings.TrimSpace(fmt.Sprintf("%s: %s: %s\n%s", subject, sort, detail, code)))
}

// require fails the test if a label was counted too seldom for a pass to mean much.
func (c *tally) require(label string, least int) {
	c.t.Helper()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.counts[label] < least {
		c.t.Errorf("%s: only %d, want at least %d", label, c.counts[label], least)
	}
}

// inParallel calls do with each of 0 to n-1, on all cores.
func inParallel(n int, do func(i int)) {
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
				do(i)
			}
		})
	}
	workers.Wait()
}
