package harness

import (
	"io"
	"os"
	"runtime/debug"
	"strings"
)

// Console stands in for os.Stdout and os.Stderr. Real printing takes locks, which would hide races.
type Console struct{ _ byte } // not empty, so that the two have different addresses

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

// IsConsole reports whether what is printed to w goes nowhere.
func IsConsole(w io.Writer) bool {
	_, ok := w.(*Console)
	return ok
}

// Fatal stands in for log.Fatal. It ends the process as a fatal error of the
// runtime does: with a message and a stack, and beyond the reach of recover.
func Fatal(message string) {
	message = strings.Join(strings.Fields(message), " ")
	_, _ = os.Stderr.WriteString("fatal error: log.Fatal: " + message + "\n\n" + string(debug.Stack()))
	os.Exit(1)
}
