// Package pipeline is a pair of pipeline stages. See README.md.
package pipeline

import "context"

// Map sends f(item) for each item of in, with up to workers calls of f at a time.
// It closes the channel when all are sent, or ctx is cancelled.
func Map(ctx context.Context, in <-chan int, workers int, f func(int) int) <-chan int {
	panic("not implemented")
}

// Merge sends each item of each input. It closes the channel when all are sent,
// or ctx is cancelled.
func Merge(ctx context.Context, ins ...<-chan int) <-chan int {
	panic("not implemented")
}
