package harness

import (
	"fmt"
	"time"

	"example.com/synclab/grader/internal/stress/runtime/harness/instrumented"
)

// Promise holds the properties that one call can break.
type Promise struct{ Progress, Starvation, BusyWait string }

// every is finding.Every.
const every = "*"

// Go implements check.Go.
func Go(name string, body func()) int {
	g := self()
	defer g.returnTurn(g.borrowTurn())
	return g.run.start(name, body)
}

// start needs the turn. The race detector sees its go statement.
func (r *run) start(name string, body func()) int {
	g := r.newGoroutine(len(r.clients), &r.clock)
	r.clients = append(r.clients, g)
	r.epoch++
	announceLane(g.lane, name)
	go instrumented.Lane(g.lane, func() {
		g.become()
		defer func() {
			// A scenario may well trip over its books after a hasty Settle.
			if g.hasTurn && r.doubtful && recover() != nil {
				r.suspect, r.givenUp = true, true
				g.giveTurn()
			}
		}()
		if g.timing.oneIn(2) {
			g.yield()
		}
		g.takeTurn()
		runScenarioCode(body)
		g.finished = true
		g.giveTurn()
	})
	return g.lane
}

// Do implements check.Call.Do.
func Do(promise Promise, call func()) {
	g := withTurn()
	g.call, g.entry, g.site, g.loop = &promise, 0, 0, 0
	g.giveTurn()
	call()
	g.takeTurn()
	g.call = nil
	g.run.work += callCost
	g.run.epoch++
}

// Setup implements check.Setup.
func Setup(call func()) { Do(Promise{Progress: every}, call) }

// Callback implements check.Callback. It is no sign of progress: a guard can be polled for ever.
func Callback(body func()) {
	g := self()
	if g.hasTurn {
		runScenarioCode(body)
		return
	}
	Step(0, Counts)
	g.takeTurn()
	defer g.giveTurn()
	runScenarioCode(body)
}

// Again implements check.Again.
func Again(rounds int) bool {
	g := withTurn()
	if g.rounds == 0 {
		g.rounds = 1 + g.run.roundsFor(g, rounds)
	}
	g.rounds--
	g.run.epoch++
	g.giveTurn()
	if g.timing.oneIn(3) {
		g.yield()
	}
	g.takeTurn()
	return g.rounds > 0
}

func (r *run) roundsFor(g *goroutine, most int) int {
	if r.brief {
		most = min(most, 1+g.choices.below(3))
	}
	if r.dropouts && g.choices.oneIn(2) {
		return g.choices.below(max(most, 1))
	}
	return max(most, 0)
}

// Choose implements check.Choose.
func Choose(n int) int {
	if n < 1 {
		panic("check.Choose: n must be at least 1")
	}
	return self().choices.below(n)
}

// Pause implements check.Pause.
func Pause() {
	g := withTurn()
	r := g.run
	r.pauses++
	long := r.pauses == r.longPause
	g.giveTurn()
	Step(0, Counts)
	if long {
		g.stall(g.timing.scale(1<<10, 6))
	} else if !g.timing.oneIn(4) {
		g.yield()
	}
	g.takeTurn()
}

// Settle implements check.Settle.
func Settle() {
	g := withTurn()
	g.sleepIn(&g.run.settling)
	g.takeTurn()
	observe(&g.run.history)
	g.settled = true
}

// Advance implements check.Advance.
func Advance(d time.Duration) {
	g := withTurn()
	if d > 0 {
		g.sleepFor(d)
	}
	g.awaitIdle()
	g.takeTurn()
	observe(&g.run.history)
	g.settled = true
}

// Failf implements check.Failf.
func Failf(property, format string, args []any) {
	g := self()
	defer g.returnTurn(g.borrowTurn())
	if g.run.admits(property) {
		g.run.report(property, "assertion", fmt.Sprintf(format, args...), g.settled)
	}
}

// Gate implements check.Gate.
type Gate struct {
	open    bool
	last    *waiter
	opening int // only its address is used: Wait observes what Open has published there
}

type waiter struct {
	g      *goroutine
	before *waiter
}

// Open implements check.Gate.Open.
func (gate *Gate) Open() {
	if g := (*goroutine)(label()); g != nil { // a scenario may open a gate as it declares its cases
		defer g.returnTurn(g.borrowTurn())
	}
	publish(&gate.opening)
	gate.open = true
	for ; gate.last != nil; gate.last = gate.last.before {
		gate.last.g.run.epoch++
		gate.last.g.wake()
	}
}

// Wait implements check.Gate.Wait.
func (gate *Gate) Wait() {
	defer observe(&gate.opening)
	if gate.open {
		return
	}
	g := withTurn()
	gate.last = &waiter{g, gate.last}
	g.giveTurn()
	g.sleep()
	if g.timing.oneIn(2) {
		g.yield()
	}
	g.takeTurn()
}

// Data implements check.Data.
type Data struct{ word int }

// Read implements check.Data.Read.
func (d *Data) Read() { instrumented.Read(&d.word) }

// Write implements check.Data.Write.
func (d *Data) Write() { instrumented.Write(&d.word) }
