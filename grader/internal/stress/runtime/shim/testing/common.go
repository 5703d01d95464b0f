package testing

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync"

	"example.com/synclab/grader/internal/stress/runtime/harness"
	"example.com/synclab/grader/internal/stress/runtime/shim/context"
	"example.com/synclab/grader/internal/stress/runtime/shim/os"
)

// TB is what T, B and F have in common.
type TB interface {
	ArtifactDir() string
	Attr(key, value string)
	Chdir(dir string)
	Cleanup(func())
	Context() context.Context
	Error(args ...any)
	Errorf(format string, args ...any)
	Fail()
	FailNow()
	Failed() bool
	Fatal(args ...any)
	Fatalf(format string, args ...any)
	Helper()
	Log(args ...any)
	Logf(format string, args ...any)
	Name() string
	Output() io.Writer
	Setenv(key, value string)
	Skip(args ...any)
	SkipNow()
	Skipf(format string, args ...any)
	Skipped() bool
	TempDir() string
}

// common implements TB.
type common struct {
	name    string
	parent  *common
	ctx     context.Context
	cancel  context.CancelFunc
	helpers *helper

	mu       sync.RWMutex // orders what the real package's does, but for logging
	failed   bool
	skipped  bool
	finished bool // the test's function has returned, or has called FailNow or SkipNow
	cleanups []func()
}

// helper is a list of the calls of Helper. It grows with no lock, which would order
// the callers. If two add to it at once, a message may name a line of the helper itself.
type helper struct {
	call uintptr
	next *helper
}

// Name returns the name of the test, after those of its parents.
func (c *common) Name() string { return c.name }

// Context returns a context that is cancelled just before the cleanups run.
func (c *common) Context() context.Context { return c.ctx }

// Log prints nothing, and orders nothing.
func (c *common) Log(...any) {}

// Logf prints nothing, and orders nothing.
func (c *common) Logf(string, ...any) {}

// Attr does nothing.
func (c *common) Attr(_, _ string) {}

// Output takes what is written to it, and does nothing.
func (c *common) Output() io.Writer { return harness.Stdout }

// Helper keeps the calling function out of the places that messages name.
func (c *common) Helper() {
	var call [1]uintptr
	runtime.Callers(2, call[:])
	for h := c.helpers; h != nil; h = h.next {
		if h.call == call[0] {
			return
		}
	}
	c.helpers = &helper{call[0], c.helpers}
}

func (c *common) isHelper(function string) bool {
	for h := c.helpers; h != nil; h = h.next {
		if frame, _ := runtime.CallersFrames([]uintptr{h.call}).Next(); frame.Function == function {
			return true
		}
	}
	return false
}

// caller finds the innermost line of the exercise on the stack that is not a helper's, or else the outermost.
func (c *common) caller() (file string, line int) {
	const deepest = 50
	calls := make([]uintptr, deepest)
	frames := runtime.CallersFrames(calls[:runtime.Callers(1, calls)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if !strings.HasPrefix(frame.Function, "example.com/synclab/exercises/") || !strings.HasSuffix(frame.File, ".go") {
			continue
		}
		file, line = frame.File, frame.Line
		if !c.isHelper(frame.Function) {
			break
		}
	}
	return file, line
}

func (c *common) fail(message string) {
	for each := c; each != nil; each = each.parent {
		each.set(&each.failed)
	}
	if c.name == "" {
		return // a new(testing.T), with which a test tries out a helper of its own
	}
	if strings.TrimSpace(message) == "" {
		message = c.name + " failed, with no message"
	}
	file, line := c.caller()
	harness.FailTest(c.name, file, line, message)
}

func (c *common) set(flag *bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	*flag = true
}

func (c *common) get(flag *bool) bool {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return *flag
}

func (c *common) exit() {
	c.set(&c.finished)
	runtime.Goexit()
}

// Fail fails the test.
func (c *common) Fail() { c.fail("") }

// Failed reports whether the test has failed.
func (c *common) Failed() bool { return c.get(&c.failed) }

// Error fails the test, with a message.
func (c *common) Error(args ...any) { c.fail(fmt.Sprintln(args...)) }

// Errorf fails the test, with a message.
func (c *common) Errorf(format string, args ...any) { c.fail(fmt.Sprintf(format, args...)) }

// FailNow is Fail, and ends the calling goroutine.
func (c *common) FailNow() {
	c.Fail()
	c.exit()
}

// Fatal is Error, and ends the calling goroutine.
func (c *common) Fatal(args ...any) {
	c.Error(args...)
	c.exit()
}

// Fatalf is Errorf, and ends the calling goroutine.
func (c *common) Fatalf(format string, args ...any) {
	c.Errorf(format, args...)
	c.exit()
}

// SkipNow ends the calling goroutine. The test passes, unless it has failed already.
func (c *common) SkipNow() {
	c.set(&c.skipped)
	c.exit()
}

// Skip is SkipNow.
func (c *common) Skip(...any) { c.SkipNow() }

// Skipf is SkipNow.
func (c *common) Skipf(string, ...any) { c.SkipNow() }

// Skipped reports whether the test was skipped.
func (c *common) Skipped() bool { return c.get(&c.skipped) }

// Cleanup has f called when the test and its subtests have ended. The last to be added is called first.
func (c *common) Cleanup(f func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.cleanups = append(c.cleanups, f)
}

func (c *common) cleanUp() {
	c.cancel()
	c.mu.Lock()
	last := len(c.cleanups) - 1
	if last < 0 {
		c.mu.Unlock()
		return
	}
	f := c.cleanups[last]
	c.cleanups = c.cleanups[:last]
	c.mu.Unlock()
	defer c.cleanUp() // even if f ends the goroutine
	f()
}

// Setenv sets a variable of the environment until the test has ended.
func (c *common) Setenv(key, value string) {
	before, had := os.LookupEnv(key)
	_ = os.Setenv(key, value) // the stand-in never fails
	c.Cleanup(func() {
		_ = os.Unsetenv(key)
		if had {
			_ = os.Setenv(key, before)
		}
	})
}

// TempDir leaves the test unjudged.
func (c *common) TempDir() string { return noFiles("TempDir") }

// ArtifactDir leaves the test unjudged.
func (c *common) ArtifactDir() string { return noFiles("ArtifactDir") }

// Chdir leaves the test unjudged.
func (c *common) Chdir(string) { noFiles("Chdir") }

func noFiles(method string) string {
	harness.Unjudged("stress can't run testing.T." + method)
	return ""
}
