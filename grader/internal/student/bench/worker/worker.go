// Package worker is the child process of `synclab bench`: it takes one measurement
// of one lock. It is built as grader/worker, where a submission can import it.
package worker

import (
	"fmt"
	"os"
	"strconv"
	"sync/atomic"
	"time"

	"example.com/synclab/grader/internal/stress/sandbox/restrict"
)

// Lock is a lock whose callers say who they are.
type Lock struct{ Lock, Unlock func(id int) }

var (
	results *os.File
	born    = time.Now()
)

// The submission is made to import this package, so this runs before any of its code.
func init() {
	results, os.Stdout = os.Stdout, nil
	restrict.Self()
}

// stuckAfter is how long a lock may let nobody in.
const stuckAfter = 3 * time.Second

// Main measures one of the locks, and prints one line. The arguments are the
// lock's index, the goroutines, the turns of work and the nanoseconds to run for.
// With none it prints how many turns of work take a millisecond.
func Main(locks ...func(goroutines int) Lock) {
	var args []int64
	for _, arg := range os.Args[1:] {
		n, _ := strconv.ParseInt(arg, 10, 64)
		args = append(args, n)
	}
	if len(args) != 4 {
		finish("speed", calibrate())
	}
	goroutines := int(args[1])
	measure(locks[args[0]](goroutines), goroutines, args[2], time.Duration(args[3]))
}

func finish(words ...any) {
	_, _ = fmt.Fprintln(results, words...) // the parent notices a missing line
	os.Exit(0)
}

//go:noinline
func work(turns int64) uint64 {
	x := uint64(1)
	for range turns {
		x = x*6364136223846793005 + 1
	}
	return x
}

// calibrate takes the best of several tries, since noise only ever slows one down.
func calibrate() int64 {
	const turns = 4 << 20
	best := time.Hour
	for range 8 {
		start := time.Now()
		_ = work(turns)
		if took := time.Since(start); took > 0 {
			best = min(best, took)
		}
	}
	return max(turns*int64(time.Millisecond)/int64(best), 1)
}

// counter has a cache line to itself, so that counting adds no contention.
type counter struct {
	atomic.Int64
	_ [120]byte
}

type counters []counter

func (c counters) total() (n int64) {
	for i := range c {
		n += c[i].Load()
	}
	return n
}

func measure(lock Lock, goroutines int, turns int64, window time.Duration) {
	entries := make(counters, goroutines)
	owner := new(int)
	begin := make(chan struct{})
	for id := range goroutines {
		go func() {
			<-begin
			for {
				lock.Lock(id)
				*owner = id
				_ = work(turns)
				if *owner != id {
					finish("overlap")
				}
				lock.Unlock(id)
				entries[id].Add(1)
				_ = work(turns)
			}
		}()
	}
	close(begin)
	time.Sleep(window / 4) // the first goroutine to start has the lock to itself for a while
	start, warm := time.Now(), make([]int64, goroutines)
	for i := range entries {
		warm[i] = entries[i].Load()
	}
	time.Sleep(window)
	var counts []any
	for i := range entries {
		counts = append(counts, entries[i].Load()-warm[i])
	}
	elapsed := time.Since(start)

	// Waiting for everyone to stop would take a fair spin lock seconds. One more entry shows that it is alive.
	for before, since := entries.total(), time.Now(); entries.total() == before; time.Sleep(time.Millisecond) {
		if time.Since(since) > stuckAfter {
			finish("stuck")
		}
	}
	finish(append([]any{"entries", int64(elapsed), int64(time.Since(born))}, counts...)...)
}
