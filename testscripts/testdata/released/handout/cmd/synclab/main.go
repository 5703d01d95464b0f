// Synclab grades exercises on synchronization. Run `synclab --help` for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
)

// Exit statuses.
const (
	exitOK          = 0
	exitLost        = 1 // points lost, or a finding
	exitUsage       = 2 // a wrong call or a bad rubric: the status of any plain error
	exitFault       = 3 // the grader itself failed
	exitInterrupted = 130
)

// exitError ends the program with a status. A nil err prints nothing.
type exitError struct {
	status int
	err    error
}

func (e exitError) Error() string {
	if e.err == nil {
		return fmt.Sprintf("exit status %d", e.status)
	}
	return e.err.Error()
}

func (e exitError) Unwrap() error { return e.err }

// errLost is returned by a command whose output already says what failed.
var errLost error = exitError{status: exitLost}

// fault marks err, unless it is nil, as the grader's own failure.
func fault(err error) error {
	if err == nil {
		return nil
	}
	return exitError{exitFault, err}
}

func main() { os.Exit(run()) }

func run() (status int) {
	// Left alone, a panic exits with the status of a wrong call.
	defer func() {
		if v := recover(); v != nil {
			fmt.Fprintf(os.Stderr, "synclab: the grader failed: %v\n%s", v, debug.Stack())
			status = exitFault
		}
	}()
	// The first signal lets the commands clear up; a second one ends the program.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop)

	err := newRoot().ExecuteContext(ctx)
	if err == nil {
		return exitOK
	}
	if ctx.Err() != nil {
		fmt.Fprintln(os.Stderr, "synclab: interrupted")
		return exitInterrupted
	}
	exit, ok := errors.AsType[exitError](err)
	if !ok {
		exit = exitError{exitUsage, err}
	}
	if exit.err != nil {
		fmt.Fprintln(os.Stderr, "synclab:", err)
	}
	return exit.status
}
