//synclab:for NotifyContext

package signal

import (
	"context"
	"errors"
	"os"
	"synclab/vm"
)

func NotifyContext(parent context.Context, signals ...os.Signal) (ctx context.Context, stop context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	c := make(chan os.Signal, 1)
	Notify(c, signals...)
	if vm.Demo() {
		vm.Go("NotifyContext", func() {
			vm.Daemon()
			select {
			case s := <-c:
				cancel(errors.New(s.String() + " signal received"))
			case <-ctx.Done():
			}
		})
	}
	return ctx, func() {
		cancel(nil)
		Stop(c)
	}
}
