// Package testing is the standard package as a course's tests see it under stress.
// The real one would bring real time, files and an order of its own.
//
// The race detector doesn't see this package's variables. It does see its channels and
// locks, which order what the real package's do: a test's start and end, and Parallel.
package testing

import (
	"fmt"
	"runtime"
	"strings"
	"time"
	"unicode"

	"example.com/synclab/grader/internal/stress/runtime/harness"
	"example.com/synclab/grader/internal/stress/runtime/shim/context"
)

// Short is false: the whole test is graded.
func Short() bool { return false }

// Verbose is false.
func Verbose() bool { return false }

// Testing is true.
func Testing() bool { return true }

// Init does nothing.
func Init() {}

// CoverMode says that coverage is not measured.
func CoverMode() string { return "" }

// Coverage is 0.
func Coverage() float64 { return 0 }

// M is handed to TestMain.
type M struct {
	name string
	test func(*T)
}

// Run runs the one test that is being judged, and returns the code for os.Exit.
func (m *M) Run() int {
	harness.AllowExit(false)
	defer harness.AllowExit(true)
	t := newT(m.name, nil)
	harness.StartTest(false, func() { t.run(m.test) })
	harness.AwaitSubtests(func() { <-t.signal })
	if t.failed {
		return 1
	}
	return 0
}

// DeclareStressCase declares a test to the harness. The package's TestMain may be nil.
func DeclareStressCase(name string, test func(*T), testMain func(*M)) {
	harness.DeclareTest(name, func() {
		m := &M{name, test}
		if testMain == nil {
			m.Run()
			return
		}
		harness.AllowExit(true)
		testMain(m)
	})
}

// T is the state of a test or a subtest.
type T struct {
	common
	outer    *T            // nil for a top-level test
	signal   chan struct{} // says that the test has ended, or has called Parallel
	barrier  chan struct{} // is closed when its parallel subtests may go on
	waiting  []*T          // those subtests
	names    map[string]int
	parallel bool
	bubble   bool
}

func newT(name string, outer *T) *T {
	t := &T{outer: outer, signal: make(chan struct{}, 1), barrier: make(chan struct{})}
	t.name = name
	t.ctx, t.cancel = context.WithCancel(context.Background())
	if outer != nil {
		t.parent = &outer.common
	}
	return t
}

// run is the body of the test's goroutine.
func (t *T) run(f func(*T)) {
	defer func() {
		crashOn(recover())
		t.signal <- struct{}{}
	}()
	defer func() {
		crashOn(recover())
		if !t.get(&t.finished) {
			t.fail("test executed panic(nil) or runtime.Goexit")
		}
		close(t.barrier)
		for _, sub := range t.waiting {
			harness.AwaitSubtests(func() { <-sub.signal })
		}
		t.cleanUp()
	}()
	f(t)
	t.set(&t.finished)
}

// crashOn carries on with a panic, if there was one. The test must not end first, or the crash could go unseen.
func crashOn(recovered any) {
	if recovered != nil {
		panic(recovered)
	}
}

// Run runs f as a subtest, and waits until it has ended or has called Parallel. It reports whether f has not failed.
func (t *T) Run(name string, f func(t *T)) bool {
	if t.bubble {
		panic("testing: t.Run called inside synctest bubble")
	}
	return newT(t.subtestName(name), t).await(f)
}

func (t *T) await(f func(*T)) bool {
	harness.StartTest(!t.bubble, func() { t.run(f) })
	harness.AwaitSubtests(func() { <-t.signal })
	return !t.failed
}

func (t *T) subtestName(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return '_'
		}
		return r
	}, name)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.names == nil {
		t.names = map[string]int{}
	}
	earlier := t.names[name]
	t.names[name]++
	if earlier > 0 || name == "" {
		name = fmt.Sprintf("%s#%02d", name, earlier)
	}
	return t.name + "/" + name
}

// Parallel holds a subtest back until its parent's function has returned. Top-level tests are judged one at a time.
func (t *T) Parallel() {
	switch {
	case t.parallel:
		panic("testing: t.Parallel called multiple times")
	case t.bubble:
		panic("testing: t.Parallel called inside synctest bubble")
	}
	t.parallel = true
	if t.outer == nil {
		return
	}
	t.outer.mu.Lock()
	t.outer.waiting = append(t.outer.waiting, t)
	t.outer.mu.Unlock()
	t.signal <- struct{}{}
	harness.AwaitSubtests(func() { <-t.outer.barrier })
}

// Deadline reports that there is none, as under go test -timeout 0.
func (t *T) Deadline() (deadline time.Time, ok bool) { return time.Time{}, false }

// RunInStressBubble is synctest.Test, which needs this package's own parts.
func RunInStressBubble(t *T, f func(*T)) {
	passed := false
	harness.Bubble(func() {
		inner := newT(t.name, t)
		inner.bubble = true
		passed = inner.await(f)
	})
	if !passed {
		t.set(&t.finished)
		runtime.Goexit()
	}
}
