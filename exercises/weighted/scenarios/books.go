package scenarios

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/synclab/exercises/weighted"
	"example.com/synclab/grader/check"
)

// Books is one semaphore and what is known of it.
type Books struct {
	semaphore *weighted.Semaphore
	suffix    string
	size      int
	held      int       // the units of finished calls of Acquire, less those of calls of Release that have begun
	waiters   []*waiter // in order of arrival
	releasers int
	step      int
	wrong     bool // a fault has been found, so the books mean nothing more
}

type waiter struct {
	name                        string
	units, step                 int
	cancel                      context.CancelFunc
	cancelled, returned, failed bool
}

var (
	mayWait    = check.Call{BusyWait: "no-busy-wait"}
	mustFinish = check.Call{Progress: "progress", BusyWait: "no-busy-wait"}
)

// Open makes a semaphore. The suffix tells two apart in names.
func Open(size int, suffix string) *Books {
	b := &Books{size: size, suffix: suffix}
	check.Setup(func() { b.semaphore = weighted.New(size) })
	return b
}

// Play runs a script, as the README describes. A step may release only units
// that every right semaphore has handed out before it.
func (b *Books) Play(script string) {
	for _, step := range strings.Split(script, ",") {
		for _, call := range strings.Fields(step) {
			n, _ := strconv.Atoi(call[1:]) // scripts are constants
			switch {
			case b.wrong:
				return
			case call[0] == 'A':
				b.acquire(n)
			case call[0] == 'R':
				b.release(n)
			default:
				b.cancel(b.waiters[n-1])
			}
		}
		b.audit()
	}
}

func (b *Books) acquire(units int) {
	ctx, cancel := context.WithCancel(context.Background())
	w := &waiter{name: fmt.Sprintf("acquirer %d%s", len(b.waiters)+1, b.suffix), units: units, step: b.step, cancel: cancel}
	b.waiters = append(b.waiters, w)
	check.Go(w.name, func() {
		var err error
		mayWait.Do(func() { err = b.semaphore.Acquire(ctx, units) })
		w.returned = true
		switch {
		case err == nil:
			b.take(units)
		case !w.cancelled:
			b.wrong = true
			check.Failf("cancellation", "Acquire returned the error %q, though its context is not done", err)
		case !errors.Is(err, context.Canceled):
			check.Failf("cancellation", "Acquire returned the error %q, and not that of its context", err)
		}
		w.failed = err != nil
	})
}

func (b *Books) take(units int) {
	b.held += units
	if b.held > b.size {
		b.wrong = true
		check.Failf("capacity", "%d units are held, though the size%s is %d", b.held, b.suffix, b.size)
	}
}

func (b *Books) release(units int) {
	b.releasers++
	check.Go(fmt.Sprintf("releaser %d%s", b.releasers, b.suffix), func() {
		b.held -= units
		mustFinish.Do(func() { b.semaphore.Release(units) })
	})
}

func (b *Books) cancel(w *waiter) {
	check.Go("canceller of "+w.name, func() {
		w.cancelled = true
		mustFinish.Do(func() { w.cancel() })
	})
}

// audit waits until no call can finish, and checks that each that is left has a reason to wait.
func (b *Books) audit() {
	check.Settle()
	b.step++
	if b.wrong {
		return
	}
	blame := "progress"
	// Of those who came in one step, any may be first. So first is the one that asks for most.
	var first *waiter
	for _, w := range b.waiters {
		if w.cancelled {
			blame = "cancellation"
		}
		switch {
		case !w.returned && w.cancelled:
			b.wrong = true
			check.Failf("cancellation", "%s never returns, though its context is cancelled", w.name)
			return
		case !w.returned && (first == nil || w.step == first.step && w.units > first.units):
			first = w
		case w.returned && !w.failed && first != nil && first.step < w.step:
			b.wrong = true
			check.Failf("first-come-first-served", "%s has got its units, while %s, which was waiting before it came, has not", w.name, first.name)
			return
		}
	}
	if first != nil && first.units <= b.size-b.held {
		b.wrong = true
		check.Failf(blame, "%s waits for ever at the front, though it asks for %d and %d should be free", first.name, first.units, b.size-b.held)
	}
}

// Finish gives back all that is held until nobody waits, and then checks that
// the semaphore has exactly its size to give.
func (b *Books) Finish() {
	for b.held > 0 && !b.wrong {
		b.Play(fmt.Sprint("R", b.held))
	}
	b.Play(fmt.Sprintf("A%d, A1", b.size))
}

// Guard has a goroutine for each weight hold that many units, so many times.
func (b *Books) Guard(rounds int, weights ...int) {
	var data check.Data
	for id, units := range weights {
		check.Go(fmt.Sprintf("goroutine %d", id+1), func() {
			for range rounds {
				var err error
				mustFinish.Do(func() { err = b.semaphore.Acquire(context.Background(), units) })
				if err != nil {
					check.Failf("cancellation", "Acquire returned the error %q, though its context is never done", err)
					return
				}
				b.take(units)
				check.Pause()
				// No two goroutines may each hold more than half.
				if 2*units > b.size {
					data.Write()
				}
				b.held -= units
				mustFinish.Do(func() { b.semaphore.Release(units) })
			}
		})
	}
}
