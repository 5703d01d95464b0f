package harness

import "runtime"

// Work is counted in steps: a statement or a turn of a loop. Other costs are in the same unit.
const (
	switchCost   = 3
	callCost     = 6
	simCost      = 8
	formatCost   = 40
	startCost    = 250
	runCost      = 100
	tickCost     = 40   // a move of an idle clock
	orderAllCost = 1000 // publishAll, which collects garbage
	raceCost     = 10_000
	spawnCost    = 20_000 // a new process

	bytesPerStep = 1024 // of garbage
)

// A Mark says what sort of place a step is at.
type Mark uint8

const (
	// Loop marks the back edge of a loop.
	Loop Mark = 1 << iota
	// Counts marks a step that may bring a loop nearer to its end, as i++ does.
	Counts
)

// Step is the rewritten submission's scheduling point. Sites number its places
// from 1; 0 is a place outside it.
func Step(site int32, mark Mark) {
	g := (*goroutine)(label())
	if g == nil || g.hasTurn {
		return
	}
	r := g.run
	if r.turnInUse && r.processors == 1 {
		// Its holder was preempted, or is a scenario that has blocked. To help that on would hide the mistake.
		g.takeTurn()
		g.giveTurn()
	}
	if site != 0 {
		g.site = site
		if mark&Loop != 0 {
			g.loop, g.looped = site, true
		}
		if g.entry == 0 {
			g.entry = site
		}
	}
	if g.epoch != r.epoch {
		g.renew()
	}
	if mark&Counts != 0 {
		g.counted, r.counted = true, true
	}
	if v, bit := &r.visits[site], uint64(1)<<(g.id&63); v.epoch != r.epoch {
		v.epoch, v.by, r.novel = r.epoch, bit, true
	} else if v.by&bit == 0 {
		v.by, r.novel = v.by|bit, true
	}
	r.work++
	g.epochWork++
	g.left--
	switch {
	case g.left <= 0:
		g.takeTurn()
		g.sleepIn(&r.parked)
	case g.epochWork > r.longEpoch:
		if g.epochWork%longEpoch == 0 && !r.booting {
			runtime.Gosched()
		}
	case r.yieldOneIn > 0 && g.timing.oneIn(r.yieldOneIn):
		g.yield()
	}
}

// longEpoch is the work after which a goroutine of a scenario that sees no call return seldom yields.
const longEpoch = 256

// visit records who has been at a site in an epoch.
type visit struct {
	epoch int
	by    uint64
}

// renew starts the goroutine's count afresh, since a call has returned.
func (g *goroutine) renew() {
	if g.run.over {
		select {}
	}
	g.epoch, g.epochWork, g.counted = g.run.epoch, 0, false
	g.left = firstQuota + g.timing.below(firstQuota)
}

// yield lets the others run: as a rule for a moment, at times for longer.
func (g *goroutine) yield() {
	r := g.run
	switch n := g.timing.below(16); {
	case n == 0 && r.stalls:
		g.stall(g.timing.scale(8, 5))
	case n < 3:
		for range 2 + g.timing.below(4) {
			r.work += switchCost
			runtime.Gosched()
		}
	default:
		r.work += switchCost
		runtime.Gosched()
	}
}

// stall sleeps until the others have done so much work, or can do no more.
func (g *goroutine) stall(work int) {
	g.takeTurn()
	g.run.work += 2 * switchCost
	g.due = g.run.work + work
	g.sleepIn(&g.run.stalled)
}

// Gosched stands in for runtime.Gosched, which doesn't promise that anyone else runs.
func Gosched() {
	if g := (*goroutine)(label()); g != nil && !g.hasTurn && !g.run.booting && g.epochWork <= g.run.longEpoch && g.timing.oneIn(2) {
		g.yield()
	}
}

// memo is sim.Memo, and counts the work of the simulated operation that asks.
func memo() *int {
	g := (*goroutine)(label())
	if g == nil || g.parent != nil { // between Fork and Forked, two goroutines wear one record
		return nil
	}
	g.spend(simCost)
	return &g.simID
}

// Format counts the work of formatting some text.
func Format() {
	if g := (*goroutine)(label()); g != nil {
		g.spend(formatCost)
	}
}

// spend counts a slow operation in a long wait, so that proving a loop of them endless takes no longer than another.
func (g *goroutine) spend(cost int) {
	if !g.hasTurn && g.epochWork > longEpoch {
		g.run.work, g.epochWork, g.left = g.run.work+cost, g.epochWork+cost, g.left-cost
	}
}

// Fork comes before a go statement. A new goroutine inherits its parent's
// label, so the parent wears the child's record until Forked.
func Fork() {
	g := (*goroutine)(label())
	if g == nil {
		return
	}
	borrowed := g.borrowTurn()
	child := g.run.newGoroutine(helperLane, g.clock)
	g.returnTurn(borrowed)
	// An endless chain of goroutines, each starting the next, is one spinner.
	g.left -= firstQuota
	child.parent, child.epoch, child.epochWork, child.left = g, g.epoch, g.epochWork, g.left
	child.become()
}

// Forked comes after a go statement.
func Forked() {
	if child := (*goroutine)(label()); child != nil {
		parent := child.parent
		child.parent = nil
		child.clock.forks++
		parent.become()
	}
}
