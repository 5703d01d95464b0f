// Package gate is a spin lock.
package gate

import (
	"runtime"
	"sync/atomic"
)

// Lock lets one goroutine into the critical section at a time.
type Lock struct {
	held atomic.Bool
}

// New returns a free lock for any number of goroutines.
func New(int) *Lock {
	return &Lock{}
}

// Lock returns when the caller holds the lock.
func (l *Lock) Lock(int) {
	for l.held.Swap(true) {
		runtime.Gosched()
	}
}

// Unlock releases the lock, which the caller holds.
func (l *Lock) Unlock(int) {
	l.held.Store(false)
}
