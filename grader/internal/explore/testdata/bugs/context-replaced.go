// want: leak
//
// A watcher waits on a context whose cancel function is then overwritten.
package main

import (
	"context"
	"time"
)

const mended = false

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	go func(ctx context.Context) { <-ctx.Done() }(ctx)
	if mended {
		defer cancel()
	}
	ctx, cancel = context.WithTimeout(ctx, time.Second)
	defer cancel()
	<-ctx.Done()
}
