//synclab:for NotifyContext

package signal

import (
	"context"
	"os"
)

func NotifyContext(parent context.Context, signals ...os.Signal) (ctx context.Context, stop context.CancelFunc) {
	return context.WithCancel(parent)
}
