// Package sync stands in for the standard package in a submission that may call
// WaitGroup.Go, whose goroutine needs a record like one that a go statement starts.
package sync

import (
	"sync"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// The real types.
//
//nolint:revive // the names are package sync's
type (
	Cond    = sync.Cond
	Locker  = sync.Locker
	Map     = sync.Map
	Mutex   = sync.Mutex
	Once    = sync.Once
	Pool    = sync.Pool
	RWMutex = sync.RWMutex
)

// NewCond is sync.NewCond.
func NewCond(l Locker) *Cond { return sync.NewCond(l) }

// OnceFunc is sync.OnceFunc.
func OnceFunc(f func()) func() { return sync.OnceFunc(f) }

// OnceValue is sync.OnceValue.
func OnceValue[T any](f func() T) func() T { return sync.OnceValue(f) }

// OnceValues is sync.OnceValues.
func OnceValues[T, U any](f func() (T, U)) func() (T, U) { return sync.OnceValues(f) }

type group = sync.WaitGroup

// WaitGroup is sync.WaitGroup, but for Go.
type WaitGroup struct{ group }

// Go calls f in a new goroutine, and adds that to the group.
func (wg *WaitGroup) Go(f func()) {
	harness.Fork()
	wg.group.Go(f)
	harness.Forked()
}
