// Package os is the standard package as submissions and tests see it under
// stress: two places to print, an environment that starts empty, and no files.
package os

import (
	"os"
	"sync"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// File takes what is written to it, and does nothing.
type File = harness.Console

// The only files. A run that comes to Stdin is left unjudged.
var (
	Stdin  = new(File)
	Stdout = harness.Stdout
	Stderr = harness.Stderr
)

// Args holds only a name for the program.
var Args = []string{"test"}

// Exit ends the run.
func Exit(code int) { harness.Exit(code) }

var environment sync.Map

// LookupEnv finds what Setenv has set.
func LookupEnv(key string) (string, bool) {
	value, ok := environment.Load(key)
	text, _ := value.(string)
	return text, ok
}

// Getenv is LookupEnv's first result.
func Getenv(key string) string {
	value, _ := LookupEnv(key)
	return value
}

// ExpandEnv is Expand(s, Getenv).
func ExpandEnv(s string) string { return os.Expand(s, Getenv) }

// Setenv sets a variable.
func Setenv(key, value string) error {
	environment.Store(key, value)
	return nil
}

// Unsetenv removes a variable.
func Unsetenv(key string) error {
	environment.Delete(key)
	return nil
}

// The functions that would give a file. As with those of real.go, no run gets as far as calling one.
//
//nolint:revive // the names are package os's
var (
	Create     func(name string) (*File, error)
	CreateTemp func(dir, pattern string) (*File, error)
	NewFile    func(fd uintptr, name string) *File
	Open       func(name string) (*File, error)
	OpenFile   func(name string, flag int, perm FileMode) (*File, error)
	OpenInRoot func(dir, name string) (*File, error)
	Pipe       func() (r, w *File, err error)
)
