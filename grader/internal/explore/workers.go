package explore

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
)

// mostWorkers bounds the searches under way in the whole process, and so its memory.
const mostWorkers = 4

var workers = make(chan struct{}, min(runtime.GOMAXPROCS(0), mostWorkers))

// each does some work on every item, in parallel.
func each[T any](ctx context.Context, items []T, work func(T)) error {
	var group sync.WaitGroup
	faults := make([]error, len(items))
	for i, item := range items {
		if ctx.Err() != nil {
			break
		}
		workers <- struct{}{}
		group.Go(func() {
			defer func() { <-workers }()
			faults[i] = protect(func() { work(item) })
		})
	}
	group.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(faults...))
}

// protect turns a fault of the engine's own into an error.
func protect(work func()) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("the model checker failed: %v\n%s", fault, debug.Stack())
		}
	}()
	work()
	return nil
}
