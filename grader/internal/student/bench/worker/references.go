package worker

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// Mutex blocks its waiters.
func Mutex(int) Lock {
	var mu sync.Mutex
	return Lock{Lock: func(int) { mu.Lock() }, Unlock: func(int) { mu.Unlock() }}
}

// Spinning tries again at once.
func Spinning(int) Lock { return testAndSet(func() {}) }

// Yielding offers the processor to others between tries.
func Yielding(int) Lock { return testAndSet(runtime.Gosched) }

// Sleeping naps between tries.
func Sleeping(int) Lock { return testAndSet(func() { time.Sleep(50 * time.Microsecond) }) }

func testAndSet(wait func()) Lock {
	var held atomic.Bool
	return Lock{
		Lock: func(int) {
			for held.Swap(true) {
				wait()
			}
		},
		Unlock: func(int) { held.Store(false) },
	}
}
