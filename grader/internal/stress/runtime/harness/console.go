package harness

import (
	"io"
	"os"
	"runtime/debug"
	"strings"
)

// Console stands in for os.Stdout and os.Stderr. Real printing takes locks, which would hide races.
// Its other methods are those of a nil *os.File, so that tests that use files compile.
type Console struct{ *file }

type file = os.File

// The two consoles.
var (
	Stdout = new(Console)
	Stderr = new(Console)
)

// Write does nothing.
func (*Console) Write(b []byte) (int, error) { return len(b), nil }

// WriteString does nothing.
func (*Console) WriteString(s string) (int, error) { return len(s), nil }

// Sync does nothing.
func (*Console) Sync() error { return nil }

// ReadFrom reads all of r, and does nothing with it.
func (*Console) ReadFrom(r io.Reader) (int64, error) { return io.Copy(io.Discard, r) }

// Name is the same for both consoles.
func (*Console) Name() string { return "/dev/stdout" }

// IsConsole reports whether what is printed to w goes nowhere.
func IsConsole(w io.Writer) bool {
	_, ok := w.(*Console)
	return ok
}

// Fatal stands in for log.Fatal. It ends the process as a fatal error of the
// runtime does: with a message and a stack, and beyond the reach of recover.
func Fatal(message string) { Crash("log.Fatal: " + message) }

// Crash ends the process with a fatal error.
func Crash(message string) {
	message = strings.Join(strings.Fields(message), " ")
	report := "fatal error: " + message + "\n\n" + string(debug.Stack())
	// A goroutine in a system call would pass for blocked, unless it has the turn.
	if g := (*goroutine)(label()); g != nil {
		g.borrowTurn()
	}
	_, _ = os.Stderr.WriteString(report)
	os.Exit(1)
}
