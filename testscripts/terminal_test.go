package testscripts

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/creack/pty"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/term"
)

func init() { commands["terminal"] = terminalCommand }

// terminals holds each story's open terminal.
var terminals sync.Map

var keyCodes = map[string]string{
	"Enter": "\r", "Ctrl-C": "\x03", "Up": "\x1b[A", "Down": "\x1b[B", "Right": "\x1b[C", "Left": "\x1b[D", "PgUp": "\x1b[5~", "PgDn": "\x1b[6~",
}

// terminalCommand drives a program in a real terminal of 80 by 24:
//
//	terminal start PROGRAM ARG...
//	terminal press KEY...
//	terminal resize COLUMNS ROWS
//	[!] terminal shows REGEXP    waits until the screen matches, or no longer does
//	terminal exits               with status 0, leaving the terminal as it was
func terminalCommand(ts *testscript.TestScript, neg bool, args []string) {
	if len(args) > 1 && args[0] == "start" {
		bin, _, _ := strings.Cut(ts.Getenv("PATH"), string(os.PathListSeparator))
		cmd := exec.Command(filepath.Join(bin, args[1]), args[2:]...)
		cmd.Dir = ts.MkAbs(".")
		for _, name := range []string{"PATH", "HOME", "TMPDIR", "GOCACHE", "GOMODCACHE", "GOPATH", "GOFLAGS"} {
			cmd.Env = append(cmd.Env, name+"="+ts.Getenv(name))
		}
		t, err := startTerminal(cmd)
		ts.Check(err)
		ts.Defer(t.close)
		terminals.Store(ts, t)
		return
	}
	value, _ := terminals.Load(ts)
	t, started := value.(*terminal)
	switch {
	case !started || len(args) == 0:
		ts.Fatalf("usage: terminal start PROGRAM ARG...")
	case args[0] == "press":
		for _, key := range args[1:] {
			if code, named := keyCodes[key]; named {
				key = code
			}
			_, err := t.pty.WriteString(key)
			ts.Check(err)
		}
	case args[0] == "resize" && len(args) == 3:
		columns, err1 := strconv.Atoi(args[1])
		rows, err2 := strconv.Atoi(args[2])
		ts.Check(errors.Join(err1, err2, t.resize(columns, rows)))
	case args[0] == "shows" && len(args) == 2:
		ts.Check(t.await(args[1], !neg))
	case args[0] == "exits":
		ts.Check(t.exits())
	default:
		ts.Fatalf("unknown use of terminal: %q", args)
	}
}

// terminal is a program on a pseudo-terminal.
type terminal struct {
	cmd           *exec.Cmd
	pty, tty      *os.File
	before        *term.State
	columns, rows int

	mu     sync.Mutex
	output string
}

// patience is long, since a test must not fail on a slow machine.
const patience = 3 * time.Minute

func startTerminal(cmd *exec.Cmd) (*terminal, error) {
	t := &terminal{cmd: cmd}
	var err error
	if t.pty, t.tty, err = pty.Open(); err != nil {
		return nil, err
	}
	if t.before, err = term.GetState(int(t.tty.Fd())); err != nil {
		return nil, err
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.Env = t.tty, t.tty, t.tty, append(cmd.Env, "TERM=xterm")
	go func() {
		buffer := make([]byte, 1<<16)
		for {
			n, err := t.pty.Read(buffer)
			if err != nil {
				return
			}
			t.mu.Lock()
			t.output += string(buffer[:n])
			t.mu.Unlock()
		}
	}()
	return t, errors.Join(t.resize(80, 24), cmd.Start())
}

func (t *terminal) resize(columns, rows int) error {
	t.columns, t.rows = columns, rows
	return pty.Setsize(t.pty, &pty.Winsize{Cols: uint16(columns), Rows: uint16(rows)})
}

func (t *terminal) close() {
	_ = t.cmd.Process.Kill() // as a rule it has exited already
	_, _, _ = t.cmd.Wait(), t.tty.Close(), t.pty.Close()
}

var escapes = regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]|\r")

// screen gives the last whole frame, and whether it fits the terminal.
func (t *terminal) screen() (text string, fits bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	text = t.output[:max(strings.LastIndex(t.output, "\x1b[J"), 0)]
	text = escapes.ReplaceAllString(text[max(strings.LastIndex(text, "\x1b[H"), 0):], "")
	lines := strings.Split(text, "\n")
	fits = text != "" && len(lines) <= t.rows
	for _, line := range lines {
		fits = fits && utf8.RuneCountInString(line) <= t.columns // the stories show no wide character
	}
	return text, fits
}

func eventually(condition func() bool) bool {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}

func (t *terminal) await(pattern string, match bool) error {
	re, err := regexp.Compile("(?m)" + pattern)
	if err != nil {
		return err
	}
	text, fits := "", false
	if eventually(func() bool { text, fits = t.screen(); return fits && re.MatchString(text) == match }) {
		return nil
	}
	return fmt.Errorf("want a screen that fits, and for which %q is %t; got:\n%s", pattern, match, text)
}

func (t *terminal) exits() error {
	defer time.AfterFunc(patience, func() { _ = t.cmd.Process.Kill() }).Stop()
	if err := t.cmd.Wait(); err != nil {
		return err
	}
	if after, err := term.GetState(int(t.tty.Fd())); err != nil || *after != *t.before {
		return errors.Join(err, errors.New("the terminal's mode was not restored"))
	}
	if !eventually(func() bool {
		t.mu.Lock()
		defer t.mu.Unlock()
		return strings.HasSuffix(t.output, "\x1b[?25h\x1b[?1049l")
	}) {
		return errors.New("the cursor and the shell's screen were not restored")
	}
	return nil
}

// BenchmarkWatch measures the time from saving Peterson's algorithm to seeing
// its verdict: on average, over a wrong save and a right one.
func BenchmarkWatch(b *testing.B) {
	must := func(err error) {
		b.Helper()
		if err != nil {
			b.Fatal(err)
		}
	}
	dir := b.TempDir()
	must(exec.Command("go", "build", "-buildvcs=false", "-o", dir, "../cmd/synclab").Run())
	wrong, err := txtar.ParseFile("../solutions/peterson/samples/turn-before-flag.txtar")
	must(err)
	right, err := os.ReadFile("../solutions/peterson/peterson.go")
	must(err)
	file := filepath.Join(dir, wrong.Files[0].Name)
	must(os.MkdirAll(filepath.Dir(file), 0o777))
	cmd := exec.Command(filepath.Join(dir, "synclab"), "watch", "peterson")
	cmd.Dir, cmd.Env = dir, os.Environ()
	t, err := startTerminal(cmd)
	must(err)
	defer t.close()
	must(t.await("^peterson", true))
	for b.Loop() {
		must(os.WriteFile(file, wrong.Files[0].Data, 0o666))
		must(t.await("FAIL mutual-exclusion", true))
		must(os.WriteFile(file, right, 0o666))
		must(t.await("All criteria pass", true))
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(2*b.N), "ms/save")
	_, err = t.pty.WriteString("q")
	must(errors.Join(err, t.exits()))
}
