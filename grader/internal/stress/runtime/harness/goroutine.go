// Package harness is the stress engine's runtime, and the native side of package
// check. It runs in the child process, beside the rewritten submission.
//
// Only what a scenario puts in order, by Go, Settle and Gate, may be ordered in the
// race detector's eyes. So the package is compiled without instrumentation, blocks only on
// hidden locks, and keeps its hot counters in plain variables. Those are exact
// whenever a verdict rests on them, since the monitor judges on one processor
// while nobody else can run. docs/stress.md has the method.
package harness

import (
	"sync"
	"sync/atomic"
	"unsafe"
)

// goroutine is the record of a client, or of a helper that the submission started.
type goroutine struct {
	_ []struct{} // the runtime takes the record for a list of profiler labels: an empty one

	run    *run
	id     int
	lane   int // the client's column, or helperLane
	parent *goroutine
	clock  *clock
	alarm  hiddenLock // held at all times, so that Lock sleeps and Unlock wakes

	timing  random // decides yields
	choices random // decides Choose and Again, so that a second look takes the same path

	site, loop, entry int32 // the last statement, the last loop, and the first statement of the call

	epoch     int  // the run's epoch to which the next three belong
	epochWork int  // work done in this epoch
	left      int  // work to do before parking
	counted   bool // has done something in this window that may be counting towards an end
	looped    bool // has been round a loop in this window

	due      int // the run's work at which a stall is over
	spinning bool
	call     *Promise
	hasTurn  bool
	settled  bool // has kept the turn since Settle returned
	finished bool
	simID    int
	rounds   int // one more than Again has yet to grant, or 0 between loops
}

const helperLane = -1

// The profiler's label is the one word of goroutine-local storage that Go has.
// The runtime promises to keep these two names: see go.dev/issue/67401.

//go:linkname label runtime/pprof.runtime_getProfLabel
func label() unsafe.Pointer

//go:linkname setLabel runtime/pprof.runtime_setProfLabel
func setLabel(unsafe.Pointer)

func (g *goroutine) become() { setLabel(unsafe.Pointer(g)) }

func self() *goroutine {
	g := (*goroutine)(label())
	if g == nil {
		panic("check: this call belongs in the body of a case, run by an engine")
	}
	return g
}

// hiddenLock is a mutex that the race detector can't see.
type hiddenLock struct{ mu sync.Mutex }

func (l *hiddenLock) lock() {
	hideSync()
	l.mu.Lock()
	showSync()
}

func (l *hiddenLock) unlock() {
	hideSync()
	l.mu.Unlock()
	showSync()
}

// turnLock is a hiddenLock that knows whether anyone is waiting for it.
type turnLock struct {
	hiddenLock
	waiters atomic.Int32
}

func (l *turnLock) lock() {
	hideSync()
	if !l.mu.TryLock() {
		l.waiters.Add(1)
		l.mu.Lock()
		l.waiters.Add(-1)
	}
	showSync()
}

func (l *turnLock) tryLock() bool {
	hideSync()
	defer showSync()
	return l.mu.TryLock()
}

func (l *turnLock) wanted() bool {
	hideSync()
	defer showSync()
	return l.waiters.Load() > 0
}

func (g *goroutine) sleep() { g.alarm.lock() }
func (g *goroutine) wake()  { g.alarm.unlock() }

// takeTurn waits for the right to run scenario code or touch the run's lists.
func (g *goroutine) takeTurn() {
	g.run.turn.lock()
	if g.run.over {
		g.run.turn.unlock()
		select {} // Goexit would run the submission's deferred calls
	}
	g.hasTurn, g.run.turnInUse = true, true
}

func (g *goroutine) giveTurn() {
	publish(&g.run.history)
	g.hasTurn, g.settled = false, false
	g.run.turnInUse = false
	g.run.turn.unlock()
}

// borrowTurn takes the turn unless the goroutine has it, and reports whether it did.
func (g *goroutine) borrowTurn() (borrowed bool) {
	if g.hasTurn {
		return false
	}
	g.takeTurn()
	return true
}

// returnTurn undoes borrowTurn.
func (g *goroutine) returnTurn(borrowed bool) {
	if borrowed {
		g.giveTurn()
	}
}

// abandon ends the run after a last act, which has the turn. It never returns.
func (g *goroutine) abandon(last func()) {
	g.borrowTurn()
	last()
	g.run.end()
	g.giveTurn()
	select {}
}

// sleepIn gives up the turn, and sleeps in the list until woken.
func (g *goroutine) sleepIn(list *sleepers) {
	*list = append(*list, g)
	g.giveTurn()
	g.sleep()
}

// sleepers is a list of sleeping goroutines. Each is made with room to spare,
// since growing a slice is an access that the race detector sees.
type sleepers []*goroutine

func (s *sleepers) remove(i int) *goroutine {
	list := *s
	g := list[i]
	list[i] = list[len(list)-1]
	*s = list[:len(list)-1]
	return g
}

// youngest gives the index of the goroutine that was started last.
func (s sleepers) youngest() int {
	last := 0
	for i, g := range s {
		if g.id > s[last].id {
			last = i
		}
	}
	return last
}

// random is a splitmix64 generator.
type random uint64

func (r *random) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

func (r *random) below(n int) int { return int((r.next() >> 32) * uint64(n) >> 32) }

func (r *random) oneIn(n int) bool { return r.below(n) == 0 }

// scale returns a number from low up to low<<doublings, each magnitude as likely as the next.
func (r *random) scale(low, doublings int) int {
	n := low << r.below(doublings)
	return n + r.below(n)
}

// derive returns a generator of its own for each n.
func (r random) derive(n int) random {
	r += random(n) * 0xd1342543de82ef95
	return random(r.next())
}
