// Package fmt is the standard package as a submission sees it under stress. Real
// printing shares a pool of buffers and a file, which would hide races.
package fmt

import (
	"fmt"
	"io"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// The real types.
//
//nolint:revive // the names are package fmt's
type (
	Formatter  = fmt.Formatter
	GoStringer = fmt.GoStringer
	ScanState  = fmt.ScanState
	Scanner    = fmt.Scanner
	State      = fmt.State
	Stringer   = fmt.Stringer
)

// The real functions that scan. Code that would read standard input is left unjudged: see package rewrite.
//
//nolint:revive // the names are package fmt's
var (
	Scan    = fmt.Scan
	Scanf   = fmt.Scanf
	Scanln  = fmt.Scanln
	Fscan   = fmt.Fscan
	Fscanf  = fmt.Fscanf
	Fscanln = fmt.Fscanln
	Sscan   = fmt.Sscan
	Sscanf  = fmt.Sscanf
	Sscanln = fmt.Sscanln
)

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

// Fprint is the real one, but prints nothing to the console.
func Fprint(w io.Writer, args ...any) (int, error) {
	if harness.IsConsole(w) {
		return 0, nil
	}
	return w.Write([]byte(Sprint(args...)))
}

// Append is the real one.
func Append(b []byte, args ...any) []byte { return append(b, Sprint(args...)...) }

// Fprintf is the real one, but prints nothing to the console.
func Fprintf(w io.Writer, format string, args ...any) (int, error) {
	if harness.IsConsole(w) {
		return 0, nil
	}
	return w.Write([]byte(Sprintf(format, args...)))
}

// Appendf is the real one.
func Appendf(b []byte, format string, args ...any) []byte {
	return append(b, Sprintf(format, args...)...)
}

// Fprintln is the real one, but prints nothing to the console.
func Fprintln(w io.Writer, args ...any) (int, error) {
	if harness.IsConsole(w) {
		return 0, nil
	}
	return w.Write([]byte(Sprintln(args...)))
}

// Appendln is the real one.
func Appendln(b []byte, args ...any) []byte { return append(b, Sprintln(args...)...) }

// FormatString is the real one.
func FormatString(state State, verb rune) string { return fmt.FormatString(state, verb) }
