package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/semaphore"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/carousel"
)

// Kind is a kind of semaphore, and the criterion that says how much it may store.
type Kind string

// The kinds of semaphore.
const (
	Counting Kind = "counting"
	Binary   Kind = "binary"
)

// Books is one semaphore and what is known of it.
type Books struct {
	kind         Kind
	suffix       string
	wait, signal func()

	value      int      // what it should hold; below 0, how many should be waiting
	waiters    []waiter // in order of arrival
	signallers int
	step       int
	wrong      bool // the count has gone wrong, so value means nothing more
}

type waiter struct {
	step int
	done bool
}

// Open makes a semaphore. The suffix tells two apart in names.
func Open(kind Kind, value int, suffix string) *Books {
	b := &Books{kind: kind, suffix: suffix, value: value}
	var s interface {
		Wait()
		Signal()
	}
	if kind == Binary {
		check.Setup(func() { s = semaphore.NewBinary(value) })
	} else {
		check.Setup(func() { s = semaphore.New(value) })
	}
	b.wait, b.signal = func() { s.Wait() }, func() { s.Signal() }
	return b
}

var (
	mayWait    = check.Call{BusyWait: "no-busy-wait"}
	mustFinish = check.Call{Progress: "progress", BusyWait: "no-busy-wait"}
)

// Play runs a script of steps, with a space between them. Each letter of a step
// is a new goroutine that calls Wait (W) or Signal (S). They run at the same
// time, and the next step begins when they can do no more.
//
// On a binary semaphore, a step that has a W must not offer two spare units,
// since the result would then depend on the schedule.
func (b *Books) Play(script string) {
	for i := range len(script) {
		switch script[i] {
		case 'W':
			b.startWaiter()
		case 'S':
			b.value++
			b.signallers++
			check.Go(fmt.Sprintf("signaller %d%s", b.signallers-1, b.suffix), func() { mustFinish.Do(b.signal) })
		default:
			b.audit()
		}
	}
	b.audit()
}

func (b *Books) startWaiter() {
	id := len(b.waiters)
	b.waiters = append(b.waiters, waiter{step: b.step})
	b.value--
	check.Go(fmt.Sprintf("waiter %d%s", id, b.suffix), func() {
		mayWait.Do(b.wait)
		b.waiters[id].done = true
	})
}

func (b *Books) audit() {
	check.Settle()
	b.step++
	if b.kind == Binary {
		b.value = min(b.value, 1)
	}
	if b.wrong {
		return
	}
	waiting, first := 0, -1
	for id, w := range b.waiters {
		switch {
		case !w.done && first < 0:
			waiting, first = 1, id
		case !w.done:
			waiting++
		case first >= 0 && b.waiters[first].step < w.step:
			check.Failf("first-come-first-served", "waiter %d has got a unit, while waiter %d, which was waiting before it came, has not", id, first)
		}
	}
	should := max(-b.value, 0)
	b.wrong = waiting != should
	if waiting < should {
		check.Failf(string(b.kind), "a Wait has finished, though the %s semaphore%s had no unit for it", b.kind, b.suffix)
	} else if waiting > should {
		check.Failf("progress", "a Wait never finishes, though the %s semaphore%s has a unit for it", b.kind, b.suffix)
	}
}

// Guard has goroutines use the semaphore to limit how many are in a section.
func (b *Books) Guard(goroutines, rounds int) {
	limit, inside := b.value, 0
	var data check.Data
	for id := range goroutines {
		check.Go(fmt.Sprintf("goroutine %d", id), func() {
			for range rounds {
				mustFinish.Do(b.wait)
				check.Note("enters")
				if inside++; inside > limit {
					check.Failf(string(b.kind), "%d goroutines are between Wait and Signal, though the %s semaphore began at %d", inside, b.kind, limit)
				}
				check.Pause()
				if limit == 1 {
					data.Write()
				}
				inside--
				mustFinish.Do(b.signal)
			}
		})
	}
}

// Rotate has three goroutines pass round the semaphore's one unit, so many times.
func (b *Books) Rotate(entries int) { carousel.Ride(entries, mustFinish, b.wait, b.signal) }

// Burst has one goroutine call Signal, and then Wait, so many times. There must
// be units enough.
func (b *Books) Burst(signals, waits int) {
	b.value += signals - waits
	finished := false
	check.Go("goroutine"+b.suffix, func() {
		for range signals {
			mustFinish.Do(b.signal)
		}
		for range waits {
			mustFinish.Do(b.wait)
		}
		finished = true
	})
	check.Settle()
	b.wrong = b.wrong || !finished
}
