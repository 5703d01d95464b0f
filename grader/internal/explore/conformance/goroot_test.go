package conformance

import (
	"flag"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

var full = flag.Bool("full", false, "run the slow cases too")

// slow lists the cases that spend a whole budget.
var slow = []string{
	"TestNoRaceCloseHappensBeforeRead", "TestNoRaceDeferAtomicStore", "TestNoRacePool", "TestNoRaceTinyAlloc",
	"TestRaceCrawl", "TestRaceIssue5654", "TestRaceRWMutexMultipleReaders", "TestRaceWaitGroupReuse",
	"watchdog-reads-clock.go", "deadline-keeps-moving.go", "forgotten-beside-logger.go", "replies-pile-up.go",
	"TestNoRaceChanWaitGroup", "scale/cond.go", "scale/rw.go", "scale/table-with-host.go",
	"ken/chan.go", "ken/chan1.go", "ken/divconst.go", "ken/modconst.go",
	"chan/doubleselect.go", "chan/fifo.go", "chan/goroutines.go", "chan/nonblock.go", "chan/powser1.go", "chan/powser2.go",
	"chan/select2.go", "chan/select3.go", "chan/sieve1.go", "chan/sieve2.go",
}

func skipIfSlow(t *testing.T, name string) {
	if !*full && slices.Contains(slow, name) {
		t.Skip("slow: run with -full")
	}
}

// known gives the kinds of finding in each case that docs/conformance.md explains.
var known = map[string]string{
	"TestNoRaceAfterFuncReset": "race leak", "TestNoRaceTickerReset": "race", "TestNoRaceTimerReset": "race",
	"TestRaceChanCloseClose": "", "TestRaceChanRecvLen": "", "TestRaceChanSendLen": "", "TestRaceChanSendSend": "",
	"TestRaceNestedArrayCopy": "unsupported",

	"chan/select8.go": "leak", "chan/sieve1.go": "leak", "chan/sieve2.go": "leak", "ken/chan1.go": "leak",
	"chan/powser1.go": "race leak", "chan/powser2.go": "race leak", "ken/chan.go": "race",
	"chan/select3.go": "panic leak", "ken/divconst.go": "livelock", "ken/modconst.go": "livelock",
	"chan/goroutines.go": "unsupported",
}

// A tally counts how a suite's cases come out.
type tally struct {
	t       *testing.T
	mu      sync.Mutex
	leftOut int
	// The first index says whether a case agrees, and the second whether its search was complete.
	counts map[[2]bool]int
}

func newTally(t *testing.T) *tally {
	c := &tally{t: t, counts: map[[2]bool]int{}}
	t.Cleanup(func() {
		agree, within := c.counts[[2]bool{true, true}], c.counts[[2]bool{false, true}]
		t.Logf("as expected: %d of %d, and %d of the %d searched to the end; %d more are out of scope",
			agree+c.counts[[2]bool{true, false}], c.total(), agree, agree+within, c.leftOut)
	})
	return c
}

func (c *tally) total() (n int) {
	for _, count := range c.counts {
		n += count
	}
	return n
}

// run fails a case that disagrees, unless it does so in the way that is known.
func (c *tally) run(name string, program suite.File, agrees func(finding.Outcome) bool) {
	c.t.Run(name, func(t *testing.T) {
		skipIfSlow(t, name)
		t.Parallel()
		o := check(t, program, explore.Options{})
		var kinds []string
		for _, f := range o.Findings {
			kinds = append(kinds, string(f.Kind))
		}
		switch want, explained := known[name]; {
		case explained && strings.Join(kinds, " ") != want:
			t.Errorf("got %q, but the known result is %q", describe(o), want)
		case explained && want == "" && o.Complete:
			t.Error("a search that misses the race must not be complete")
		case !explained && !agrees(o):
			t.Errorf("got %q", describe(o))
		}
		c.mu.Lock()
		defer c.mu.Unlock()
		c.counts[[2]bool{agrees(o), o.Complete}]++
	})
}

func TestSelfCheckingPrograms(t *testing.T) {
	count := newTally(t)
	for _, dir := range []string{"ken", "chan"} {
		for _, p := range readPrograms(t, filepath.Join(goroot(t), "test", dir)) {
			if !strings.HasPrefix(p.Text, "// run\n") { // it is meant not to compile, or to write another program
				count.leftOut++
				continue
			}
			count.run(dir+"/"+p.Name, p, func(o finding.Outcome) bool { return len(o.Findings) == 0 })
		}
	}
}
