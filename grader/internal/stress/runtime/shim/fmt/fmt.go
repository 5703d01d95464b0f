// Package fmt is the standard package as a submission sees it under stress. Real
// printing shares a pool of buffers and a file, which would hide races.
package fmt

import (
	"fmt"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// Stringer is the real one.
type Stringer = fmt.Stringer

// Print prints nothing.
func Print(...any) (int, error) { return 0, nil }

// Printf prints nothing.
func Printf(string, ...any) (int, error) { return 0, nil }

// Println prints nothing.
func Println(...any) (int, error) { return 0, nil }

// Sprint is the real one.
func Sprint(args ...any) string {
	harness.Format()
	return fmt.Sprint(args...)
}

// Sprintf is the real one.
func Sprintf(format string, args ...any) string {
	harness.Format()
	return fmt.Sprintf(format, args...)
}

// Sprintln is the real one.
func Sprintln(args ...any) string {
	harness.Format()
	return fmt.Sprintln(args...)
}

// Errorf is the real one.
func Errorf(format string, args ...any) error {
	harness.Format()
	return fmt.Errorf(format, args...)
}
