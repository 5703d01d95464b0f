// Package pipeline is a pair of pipeline stages.
package pipeline

import (
	"context"
	"slices"
	"sync"
)

// Map sends f(item) for each item of in, with up to workers calls of f at a time.
// It closes the channel when all are sent, or ctx is cancelled.
func Map(ctx context.Context, in <-chan int, workers int, f func(int) int) <-chan int {
	return stage(ctx, slices.Repeat([]<-chan int{in}, workers), f)
}

// Merge sends each item of each input. It closes the channel when all are sent,
// or ctx is cancelled.
func Merge(ctx context.Context, ins ...<-chan int) <-chan int {
	return stage(ctx, ins, func(item int) int { return item })
}

// stage starts a worker for each input.
func stage(ctx context.Context, ins []<-chan int, f func(int) int) <-chan int {
	out := make(chan int)
	var senders sync.WaitGroup
	senders.Add(len(ins))
	for _, in := range ins {
		go func() {
			defer senders.Done()
			work(ctx, in, out, f)
		}()
	}
	// No one worker knows that it is the last to send.
	go func() {
		senders.Wait()
		close(out)
	}()
	return out
}

// work may block in two places, and must hear of a cancellation in both.
func work(ctx context.Context, in <-chan int, out chan<- int, f func(int) int) {
	for {
		select {
		case item, ok := <-in:
			if !ok {
				return
			}
			select {
			case out <- f(item):
			case <-ctx.Done():
				return
			}
		case <-ctx.Done():
			return
		}
	}
}
