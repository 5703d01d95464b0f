package class

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/score/result"
)

const (
	// maxWorkerMemory is far above what any grade needs: it is there to save the machine.
	maxWorkerMemory = 2 << 30
	// grace is how long a worker has to clear up once it is told to stop: well
	// under the second in which an interrupt ends the program.
	grace = 400 * time.Millisecond
	// lastResort is when a worker is killed that has failed to end itself.
	lastResort      = 10 * time.Second
	scratchVariable = "SYNCLAB_SCRATCH"
)

// Worker grades each submission in a process of its own, so that one which
// crashes or exhausts the grader takes nothing else with it.
type Worker struct {
	// Command starts a program that calls Serve. It is given the exercises, as
	// one argument with commas, and then the paths of their work.
	Command []string
	// Timeout ends a worker that is stuck. That is the grader's fault, never a verdict.
	Timeout time.Duration
}

// Grade is a GradeFunc.
func (w Worker) Grade(ctx context.Context, exercises, works []string) (result.Report, error) {
	scratch, err := os.MkdirTemp("", "synclab-class-")
	if err != nil {
		return result.Report{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	ctx, cancel := context.WithTimeout(ctx, w.Timeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, w.Command[0], slices.Concat(w.Command[1:], []string{strings.Join(exercises, ",")}, works)...)
	cmd.Env = append(os.Environ(), scratchVariable+"="+scratch, "TMPDIR="+scratch, "TMP="+scratch)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	// The worker stops when its input closes, which happens even if this process is killed.
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return result.Report{}, err
	}
	cmd.Cancel, cmd.WaitDelay = lifeline.Close, lastResort

	if err := cmd.Run(); errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return result.Report{}, fmt.Errorf("it gave no answer in %v (see --timeout)", w.Timeout)
	} else if err != nil {
		cause, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n")
		return result.Report{}, errors.New(strings.TrimPrefix(cause+": "+err.Error(), ": "))
	}
	var graded result.Report
	err = json.Unmarshal(stdout.Bytes(), &graded)
	return graded, err
}

// Serve is the worker's side. args are those that Worker added to its command.
// It ends the process if that runs out of memory, or doesn't stop when told to.
func Serve(ctx context.Context, args []string, grade GradeFunc) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// The parent removes the scratch folder, unless it was killed.
	defer func() { _ = os.Remove(os.Getenv(scratchVariable)) }()
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		cancel()
		time.Sleep(grace)
		abort("the grader did not stop when told to")
	}()
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), maxWorkerMemory/2))
	go func() {
		held := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for range time.Tick(100 * time.Millisecond) {
			if metrics.Read(held); held[0].Value.Uint64()-held[1].Value.Uint64() > maxWorkerMemory {
				abort(fmt.Sprintf("it needed more than %d GiB of memory", maxWorkerMemory>>30))
			}
		}
	}()
	graded, err := grade(ctx, strings.Split(args[0], ","), args[1:])
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(graded)
}

func abort(why string) {
	fmt.Fprintln(os.Stderr, why)
	os.Exit(3)
}

// Toolchain describes the compiler that the stress engine would find, or is "" if there is none.
func Toolchain(ctx context.Context) string {
	cmd := exec.CommandContext(ctx, "go", "env", "GOVERSION", "CGO_ENABLED")
	cmd.Dir = os.TempDir() // outside any module that asks for another version
	out, _ := cmd.Output()
	return string(out)
}
