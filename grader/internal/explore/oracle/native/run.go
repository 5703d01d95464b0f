package native

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/synclab/grader/internal/finding"
)

// runTime ends a run that spins or waits for ever. It is some twenty times what
// a usual run takes. That a run was cut short is evidence of nothing.
const runTime = 400 * time.Millisecond

// Evidence maps each kind of finding that a run has shown to that run's standard error.
type Evidence map[finding.Kind]string

// Run runs the nth program, in a new process each time: runs times with the
// race detector, and as often without. It shows no livelock, which only a time-out could.
func (b *Batch) Run(ctx context.Context, n, runs int) (Evidence, error) {
	evidence := Evidence{}
	for _, build := range []struct{ binary, ending string }{{b.plain, endByDeadlock}, {b.race, endByPolling}} {
		for i := range runs {
			// One, two and four threads give different schedules.
			r, err := runOnce(ctx, 1<<(i%3), build.binary, strconv.Itoa(n), build.ending)
			if err != nil {
				return nil, err
			}
			for _, kind := range r.kinds() {
				evidence[kind] = r.stderr
			}
			if r.cutShort {
				break // the next would most likely be as slow
			}
		}
	}
	return evidence, ctx.Err()
}

// run is how one process ended.
type run struct {
	stderr   string
	status   int // negative if it was killed or never started
	cutShort bool
}

func runOnce(ctx context.Context, threads int, binary string, args ...string) (run, error) {
	ctx, cancel := context.WithTimeout(ctx, runTime)
	defer cancel()
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, binary, args...)
	cmd.Stderr = &stderr
	cmd.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", threads), "GOTRACEBACK=all", "GORACE=exitcode=0 atexit_sleep_ms=0")
	err := cmd.Run()
	r := run{stderr: stderr.String(), status: cmd.ProcessState.ExitCode(), cutShort: ctx.Err() != nil}
	if cmd.ProcessState == nil && !r.cutShort {
		return r, err
	}
	return r, nil
}

// The exit statuses of the runtime, and of a race detector that can't start. Any other is a program's own.
const statusOfCrash, statusOfDetector = 2, 66

var (
	// A fatal error of any other sort, such as running out of threads, may be the machine's fault.
	crash         = regexp.MustCompile(`panic: |fatal error: sync: `)
	race          = regexp.MustCompile(`WARNING: DATA RACE|fatal error: concurrent map`)
	goroutineHead = regexp.MustCompile(`(?m)^goroutine \d+ `)
)

// kinds lists what a run proves.
func (r run) kinds() (kinds []finding.Kind) {
	if race.MatchString(r.stderr) {
		kinds = append(kinds, finding.Race)
	}
	exited := !r.cutShort && r.status > 0 && r.status != statusOfCrash && r.status != statusOfDetector
	if exited || crash.MatchString(r.stderr) {
		kinds = append(kinds, finding.Panic)
	}
	before, dump, asleep := strings.Cut(r.stderr, "all goroutines are asleep")
	switch {
	case asleep && !strings.Contains(before, mainReturned):
		kinds = append(kinds, finding.Deadlock)
	case asleep && len(goroutineHead.FindAllString(dump, -1)) > 1: // one is the driver's
		kinds = append(kinds, finding.Leak)
	}
	return kinds
}
