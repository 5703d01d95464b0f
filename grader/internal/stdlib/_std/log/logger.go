//synclab:for Logger New Default Flags SetFlags Prefix SetPrefix Writer SetOutput

package log

import (
	"fmt"
	"io"
	"os"
	"sync"
	"synclab/vm"
)

type Logger struct {
	mu     sync.Mutex // held while a writer of the program's own runs
	out    io.Writer
	prefix string
	flag   int
}

var std = New(os.Stderr, "", LstdFlags)

func init() {
	output = func(text string) error { return std.Output(0, text) }
	heard = std.heard
}

func New(out io.Writer, prefix string, flag int) *Logger {
	return &Logger{out: out, prefix: prefix, flag: flag}
}

func Default() *Logger        { return std }
func Flags() int              { return std.flag }
func SetFlags(flag int)       { std.flag = flag }
func Prefix() string          { return std.prefix }
func SetPrefix(prefix string) { std.prefix = prefix }
func Writer() io.Writer       { return std.out }
func SetOutput(w io.Writer)   { std.out = w }

func (l *Logger) Flags() int              { return l.flag }
func (l *Logger) SetFlags(flag int)       { l.flag = flag }
func (l *Logger) Prefix() string          { return l.prefix }
func (l *Logger) SetPrefix(prefix string) { l.prefix = prefix }
func (l *Logger) Writer() io.Writer       { return l.out }
func (l *Logger) SetOutput(w io.Writer)   { l.out = w }

// heard reports whether the logger must format these operands. As in Go, one that discards formats nothing.
func (l *Logger) heard(v []any) bool {
	if _, console := l.out.(*os.File); console {
		return !vm.Unheard(v)
	}
	return l.out != io.Discard
}

func (l *Logger) Output(calldepth int, s string) error {
	if _, console := l.out.(*os.File); console {
		vm.Write(l.prefix+s, true)
		return nil
	}
	if s == "" || s[len(s)-1] != '\n' {
		s += "\n"
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	_, err := l.out.Write([]byte(l.prefix + s))
	return err
}

func (l *Logger) Print(v ...any) {
	if l.heard(v) {
		l.Output(0, fmt.Sprint(v...))
	}
}

func (l *Logger) Println(v ...any) {
	if l.heard(v) {
		l.Output(0, fmt.Sprintln(v...))
	}
}

func (l *Logger) Printf(format string, v ...any) {
	if l.heard(v) {
		l.Output(0, fmt.Sprintf(format, v...))
	}
}

func (l *Logger) Fatal(v ...any)                 { l.Print(v...); vm.Exit(1) }
func (l *Logger) Fatalln(v ...any)               { l.Println(v...); vm.Exit(1) }
func (l *Logger) Fatalf(format string, v ...any) { l.Printf(format, v...); vm.Exit(1) }

func (l *Logger) Panic(v ...any)                 { l.raise(fmt.Sprint(v...)) }
func (l *Logger) Panicln(v ...any)               { l.raise(fmt.Sprintln(v...)) }
func (l *Logger) Panicf(format string, v ...any) { l.raise(fmt.Sprintf(format, v...)) }

func (l *Logger) raise(s string) {
	l.Output(0, s)
	panic(s)
}
