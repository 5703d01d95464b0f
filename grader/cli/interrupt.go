package cli

import (
	"context"
	"time"
)

// clearUpTime is how long a command has to stop once it is interrupted. Child
// processes and scratch folders go within milliseconds, in goroutines of their
// own. What is left after this is work that can't be stopped, such as a read of
// the input, and the program must end within a second.
const clearUpTime = 700 * time.Millisecond

// runOrAbandon runs a command, and returns its error. Once ctx is done, it waits
// no longer than clearUpTime, and then returns the error of ctx.
func runOrAbandon(ctx context.Context, command func(context.Context) error) error {
	ended := make(chan error, 1)
	go func() { ended <- command(ctx) }()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-ended:
		return err
	case <-time.After(clearUpTime):
		return ctx.Err()
	}
}
