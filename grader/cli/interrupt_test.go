package cli

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

// The clock in these tests is synctest's, so they take no time and don't depend on any.

func TestInterruptEndsACommandThatIgnoresIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, interrupt := context.WithCancel(t.Context())
		stuck := make(chan struct{})
		defer close(stuck)
		start := time.Now()
		err := runOrAbandon(ctx, func(context.Context) error {
			interrupt()
			<-stuck
			return nil
		})
		if took := time.Since(start); !errors.Is(err, context.Canceled) || took >= time.Second {
			t.Errorf("got %v after %v", err, took)
		}
	})
}

func TestInterruptedCommandMayClearUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, interrupt := context.WithCancel(t.Context())
		clearedUp := errors.New("cleared up")
		err := runOrAbandon(ctx, func(context.Context) error {
			time.Sleep(time.Hour) // there is no limit until the interrupt
			interrupt()
			time.Sleep(clearUpTime / 2)
			return clearedUp
		})
		if !errors.Is(err, clearedUp) {
			t.Errorf("got %v", err)
		}
	})
}
