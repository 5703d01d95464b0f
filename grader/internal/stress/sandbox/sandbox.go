// Package sandbox runs a program that holds a submission, with as little power
// as the system allows. The program does its own part by calling restrict.Self.
package sandbox

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"
)

// Limits on the child.
const (
	MaxMemory = 448 << 20 // resident bytes; enforced on Linux
	maxLine   = 1 << 20   // of standard output
	maxStderr = 1 << 20   // kept from the start, and again from the end
)

// Reasons for which a child is killed.
var (
	ErrMemory        = errors.New("it used too much memory")
	ErrProcessorTime = errors.New("it used too much processor time")
	ErrSilent        = errors.New("it stopped reporting")
)

// Child describes a process to run.
type Child struct {
	Program string // its folder is the working directory
	Args    []string
	Env     []string // the whole environment
	// Line is called with each line of standard output.
	Line func(string)
	// Silence is how long the child may go without writing a line.
	Silence time.Duration
	// ProcessorTime is how much of that it may use; 0 for any. It is enforced on Linux.
	ProcessorTime time.Duration
}

// Exit is how a child ended.
type Exit struct {
	Stderr string
	State  *os.ProcessState
	// Killed is ErrMemory, ErrProcessorTime, ErrSilent or nil.
	Killed error
}

// Run runs the child to its end. The error is the context's, or says why it did not start.
func Run(ctx context.Context, c Child) (Exit, error) {
	guarded, kill := context.WithCancelCause(ctx)
	defer kill(nil)
	cmd := exec.CommandContext(guarded, c.Program, c.Args...)
	stdin, err := os.Open(os.DevNull) // the thread that starts the child can open nothing
	if err != nil {
		return Exit{}, err
	}
	defer func() { _ = stdin.Close() }()
	var stderr headAndTail
	output, stdout := io.Pipe()
	cmd.Dir, cmd.Env = filepath.Dir(c.Program), append([]string{}, c.Env...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, stdout, &stderr

	ended := make(chan error, 1)
	go func() {
		// The thread is never unlocked, so it ends with this goroutine, restrictions and all.
		runtime.LockOSThread()
		restrict(cmd)
		err := cmd.Start()
		if err == nil {
			go watch(guarded, cmd.Process.Pid, c.ProcessorTime, kill)
			_ = cmd.Wait() // the state tells all
		}
		_ = stdout.Close()
		ended <- err
	}()

	silence := time.AfterFunc(c.Silence, func() { kill(ErrSilent) })
	defer silence.Stop()
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, maxLine)
	for lines.Scan() {
		silence.Reset(c.Silence)
		c.Line(lines.Text())
	}
	if err := lines.Err(); err != nil {
		kill(ErrSilent)
		_ = output.Close()
	}
	err = <-ended
	if ctx.Err() != nil {
		return Exit{State: cmd.ProcessState}, ctx.Err()
	}
	return Exit{Stderr: stderr.String(), State: cmd.ProcessState, Killed: context.Cause(guarded)}, err
}

// headAndTail keeps the start and the end of what is written to it.
type headAndTail struct{ head, tail []byte }

func (c *headAndTail) Write(p []byte) (int, error) {
	n := min(len(p), maxStderr-len(c.head))
	c.head, c.tail = append(c.head, p[:n]...), append(c.tail, p[n:]...)
	if len(c.tail) > 2*maxStderr {
		c.tail = append(c.tail[:0], c.tail[len(c.tail)-maxStderr:]...)
	}
	return len(p), nil
}

func (c *headAndTail) String() string { return string(c.head) + string(c.tail) }
