// Package testing runs one test, as `go test -run` would. A main function may also call a test with new(testing.T).
package testing

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"synclab/vm"
	"time"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

func Short() bool       { return false }
func Verbose() bool     { return false }
func Testing() bool     { return true }
func CoverMode() string { return "" }
func Init()             {}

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
	private()
}

type common struct {
	name            string
	parent          *common
	failed, skipped bool
	// searched says that a failure is a finding, and stopped that FailNow or SkipNow was called.
	searched, stopped bool
	cleanups          []func()
	ctx               context.Context
	cancel            func()
	ending            bool // its context is due to be cancelled
}

func (c *common) private() {}

func (c *common) Name() string           { return c.name }
func (c *common) Helper()                {}
func (c *common) Attr(key, value string) {}

func (c *common) report(message string) {
	sim.Begin()
	for test := c; test != nil; test = test.parent {
		test.failed = true
	}
	sim.End()
	if c.searched {
		vm.Report("*", message, false)
	}
}

func (c *common) beforeLog() {
	if vm.TestEnding() {
		panic("Log in goroutine after " + c.name + " has completed")
	}
}

func (c *common) stop() {
	c.stopped = true
	runtime.Goexit()
}

func (c *common) Failed() bool {
	sim.Begin()
	failed := c.failed
	sim.End()
	return failed
}

func (c *common) Skipped() bool { return c.skipped }
func (c *common) Fail()         { c.report("the test calls Fail") }
func (c *common) FailNow()      { c.report("the test calls FailNow"); c.stop() }
func (c *common) SkipNow()      { c.skipped = true; c.stop() }

func (c *common) Log(args ...any)                   { c.beforeLog(); fmt.Println(args...) }
func (c *common) Logf(format string, args ...any)   { c.beforeLog(); fmt.Printf(format, args...) }
func (c *common) Error(args ...any)                 { c.report(fmt.Sprintln(args...)) }
func (c *common) Errorf(format string, args ...any) { c.report(fmt.Sprintf(format, args...)) }
func (c *common) Fatal(args ...any)                 { c.Error(args...); c.stop() }
func (c *common) Fatalf(format string, args ...any) { c.Errorf(format, args...); c.stop() }
func (c *common) Skip(args ...any)                  { c.Log(args...); c.SkipNow() }
func (c *common) Skipf(format string, args ...any)  { c.Logf(format, args...); c.SkipNow() }

type output struct{}

func (output) Write(p []byte) (int, error) { return fmt.Print(string(p)) }

func (c *common) Output() io.Writer { return output{} }

func (c *common) ArtifactDir() string { vm.Unsupported("a test's files"); return "" }
func (c *common) TempDir() string     { vm.Unsupported("a test's files"); return "" }
func (c *common) Chdir(dir string)    { vm.Unsupported("a test's files") }

func (c *common) Setenv(key, value string) {
	before, was := os.LookupEnv(key)
	if err := os.Setenv(key, value); err != nil {
		c.Fatalf("cannot set environment variable: %v", err)
	}
	c.Cleanup(func() {
		if was {
			_ = os.Setenv(key, before)
		} else {
			_ = os.Unsetenv(key)
		}
	})
}

func (c *common) Cleanup(f func()) {
	sim.Begin()
	c.cleanups = append(c.cleanups, f)
	sim.End()
}

// Context makes the context only when it is wanted, so that other tests have no step for cancelling it.
func (c *common) Context() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	sim.Begin()
	if c.ctx == nil {
		c.ctx, c.cancel = ctx, cancel
	}
	ctx, cancel = c.ctx, c.cancel
	late := c.ending
	sim.End()
	if late {
		cancel()
	}
	return ctx
}

// cleanUp cancels the context, and then calls the cleanups, the latest first.
func (c *common) cleanUp() {
	sim.Begin()
	c.ending = true
	cancel := c.cancel
	sim.End()
	if cancel != nil {
		cancel()
	}
	c.callCleanups()
}

func (c *common) callCleanups() {
	last := len(c.cleanups) - 1
	if last < 0 {
		return
	}
	f := c.cleanups[last]
	c.cleanups = c.cleanups[:last]
	defer c.callCleanups() // even if f calls FailNow
	f()
}

// Deadline is as under -timeout 0.
func (t *T) Deadline() (deadline time.Time, ok bool) { return }
