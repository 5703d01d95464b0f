// Package log is the standard package as a submission sees it under stress. The
// real one takes a mutex to print, which would hide races.
package log

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// The real flags. None has an effect: as in the exploring engine, a line has no date or file name.
//
//nolint:revive // the names are package log's
const (
	Ldate = 1 << iota
	Ltime
	Lmicroseconds
	Llongfile
	Lshortfile
	LUTC
	Lmsgprefix
	LstdFlags = Ldate | Ltime
)

// Logger prints only to a writer of the submission's own. Its methods are not
// inlined, so that the race detector never sees its settings, which Go's guards.
type Logger struct {
	mu     sync.Mutex // held while that writer runs
	out    io.Writer
	prefix string
	flag   int
}

var std = New(harness.Stderr, "", LstdFlags)

// New is the real one.
func New(out io.Writer, prefix string, flag int) *Logger {
	return &Logger{out: out, prefix: prefix, flag: flag}
}

// Default is the real one.
func Default() *Logger { return std }

//go:noinline
func (l *Logger) silent() bool { return harness.IsConsole(l.out) || l.out == io.Discard }

// Output writes a line.
//
//go:noinline
func (l *Logger) Output(_ int, s string) error {
	if l.silent() {
		return nil
	}
	harness.Format()
	l.mu.Lock()
	defer l.mu.Unlock()
	_, err := l.out.Write([]byte(l.prefix + strings.TrimSuffix(s, "\n") + "\n"))
	return err
}

func (l *Logger) raise(s string) {
	_ = l.Output(0, s) // as in Go, the panic matters more
	panic(s)
}

// Flags is the real one.
//
//go:noinline
func (l *Logger) Flags() int { return l.flag }

// SetFlags is the real one.
//
//go:noinline
func (l *Logger) SetFlags(flag int) { l.flag = flag }

// Prefix is the real one.
//
//go:noinline
func (l *Logger) Prefix() string { return l.prefix }

// SetPrefix is the real one.
//
//go:noinline
func (l *Logger) SetPrefix(prefix string) { l.prefix = prefix }

// Writer is the real one.
//
//go:noinline
func (l *Logger) Writer() io.Writer { return l.out }

// SetOutput is the real one.
//
//go:noinline
func (l *Logger) SetOutput(out io.Writer) { l.out = out }

// Print writes a line, and like Go's drops any error.
func (l *Logger) Print(v ...any) {
	if !l.silent() {
		_ = l.Output(0, fmt.Sprint(v...))
	}
}

// Printf writes a line, and like Go's drops any error.
func (l *Logger) Printf(format string, v ...any) {
	if !l.silent() {
		_ = l.Output(0, fmt.Sprintf(format, v...))
	}
}

// Println writes a line, and like Go's drops any error.
func (l *Logger) Println(v ...any) {
	if !l.silent() {
		_ = l.Output(0, fmt.Sprintln(v...))
	}
}

// Fatal is a crash.
func (l *Logger) Fatal(v ...any) { harness.Fatal(fmt.Sprint(v...)) }

// Fatalf is a crash.
func (l *Logger) Fatalf(format string, v ...any) { harness.Fatal(fmt.Sprintf(format, v...)) }

// Fatalln is a crash.
func (l *Logger) Fatalln(v ...any) { harness.Fatal(fmt.Sprintln(v...)) }

// Panic is the real one.
func (l *Logger) Panic(v ...any) { l.raise(fmt.Sprint(v...)) }

// Panicf is the real one.
func (l *Logger) Panicf(format string, v ...any) { l.raise(fmt.Sprintf(format, v...)) }

// Panicln is the real one.
func (l *Logger) Panicln(v ...any) { l.raise(fmt.Sprintln(v...)) }
