package conformance

import (
	"slices"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/suite"
)

// mostStates bounds the search of each program, about a quarter above what it takes.
// Without the reductions of package ample nearly all of them have millions of states.
var mostStates = map[string]int{
	"chunks.go": 45, "gate.go": 8400, "own-locks.go": 190, "own-objects.go": 230, "own-slots.go": 80, "pairs.go": 2900, "phases.go": 135,
	"philosophers.go": 30_000, "pipeline.go": 860, "pointers.go": 480, "pool-results.go": 860, "pool.go": 400, "printed-ids.go": 5400, "printed-names.go": 2400,
	"ring.go": 4100, "same-workers.go": 10_000, "sieve.go": 580, "spinners.go": 210, "tally.go": 760, "tree.go": 160,

	"cond.go": 200_000, "rw.go": 200_000, "table-with-host.go": 200_000,
}

func TestLargeProgramsAreSearchedToTheEnd(t *testing.T) {
	for _, p := range readPrograms(t, "../testdata/scale") {
		t.Run(p.Name, func(t *testing.T) {
			skipIfSlow(t, "scale/"+p.Name)
			t.Parallel()
			o := check(t, p, explore.Options{})
			if !o.Complete || kindsIn(o) != wanted(p.Text) || o.States > mostStates[p.Name] {
				t.Errorf("want %s within %d states, got %q after %d", wanted(p.Text), mostStates[p.Name], describe(o), o.States)
			}
		})
	}
}

// A reduced search moves goroutines in whatever order saves states, and that must not show in a trace.
func TestABugInALargeProgramHasAShortTrace(t *testing.T) {
	programs := readPrograms(t, "../testdata/scale")
	for _, c := range []struct {
		name, program, right, wrong, want string
		steps, switches                   int
	}{
		{"a stage spoils a number", "pipeline.go", "out <- v + 1", "if v == 1 { v++ }; out <- v + 1", "panic", 40, 15},
		{"a worker counts outside the lock", "same-workers.go", "total++\n\t\t\t\tmu.Unlock()", "mu.Unlock(); total++", "race", 10, 5},
		{"a worker keeps the lock", "same-workers.go", "total++", "total++; if total == 2 { return }", "deadlock", 50, 22},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			p := programs[slices.IndexFunc(programs, func(f suite.File) bool { return f.Name == c.program })]
			p.Text = strings.Replace(p.Text, c.right, c.wrong, 1)
			o := check(t, p, explore.Options{States: 2000, Work: 10_000_000})
			if !strings.HasPrefix(kindsIn(o), c.want) {
				t.Fatalf("want %s, got %q", c.want, describe(o))
			}
			steps, switches := o.Findings[0].Trace.Steps, 0
			for i := 1; i < len(steps); i++ {
				if steps[i].Goroutine != steps[i-1].Goroutine {
					switches++
				}
			}
			if len(steps) > c.steps || switches > c.switches {
				t.Errorf("%d steps and %d switches, want at most %d and %d", len(steps), switches, c.steps, c.switches)
			}
		})
	}
}

// A run seems to repeat before it does, while goroutines are still on their way to the loops that hold them.
func TestAnEndlessLoopShowsOnlyStepsThatRepeat(t *testing.T) {
	p := suite.File{Name: "barrier.go", Text: `package main

import (
	"runtime"
	"sync"
	"sync/atomic"
)

var count, round atomic.Int32

func await() {
	mine := round.Load()
	if count.Add(1) == 10 {
		round.Add(1)
		count.Store(0)
		return
	}
	for round.Load() == mine {
		runtime.Gosched()
	}
}

func main() {
	var wg sync.WaitGroup
	for i := 0; i < 10; i++ {
		wg.Add(1)
		go func() { defer wg.Done(); await(); await() }()
	}
	wg.Wait()
}`}
	const spin = 18 // the line
	o := check(t, p, explore.Options{States: 2000, Work: 10_000_000})
	if len(o.Findings) == 0 {
		t.Fatalf("want a finding, got %q", describe(o))
	}
	for _, f := range o.Findings {
		for _, step := range f.Trace.Loop {
			if step.At.Line != spin {
				t.Errorf("%s: the loop has a step at line %d", f.Kind, step.At.Line)
			}
		}
		for _, wait := range f.Trace.Waits {
			if strings.HasPrefix(wait.Text, "spins") && wait.At.Line != spin {
				t.Errorf("%s: a goroutine spins at line %d", f.Kind, wait.At.Line)
			}
		}
	}
}
