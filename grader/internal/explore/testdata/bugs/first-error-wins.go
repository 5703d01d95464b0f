// want: leak
//
// The collector leaves on the first error, and the other workers still want to report.
package main

import (
	"context"
	"errors"
	"fmt"
)

const mended = false

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	results := make(chan error)
	for i := range 3 {
		go func() {
			var abandon <-chan struct{}
			if mended {
				abandon = ctx.Done()
			}
			select {
			case results <- fmt.Errorf("shard %d: %w", i, errors.ErrUnsupported):
			case <-abandon:
			}
		}()
	}
	for range 3 {
		if err := <-results; err != nil {
			return
		}
	}
}
