// Package cli is the synclab program: its commands, a file each.
package cli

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

// Main runs the command in os.Args, and returns the exit status.
func Main() int {
	tuneCollector()

	// The first signal lets the commands clear up; a second one ends the program at once.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop)

	err := runOrAbandon(ctx, execute)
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

// execute runs the command in os.Args. Left alone, a panic would exit with the status of a wrong call.
func execute(ctx context.Context) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fault(fmt.Errorf("the grader failed: %v\n%s", v, debug.Stack()))
		}
	}()
	return newRoot().ExecuteContext(ctx)
}
