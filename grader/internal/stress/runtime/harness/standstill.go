package harness

import "slices"

// A goroutine parks when it has done its quota of work with no call returning.
// So a moment always comes when everyone is blocked or parked. That ends a
// window, and the monitor either opens another or calls a standstill.
const (
	firstQuota    = 16
	pureQuota     = 1 << 9  // the quota doubles with each window, up to this
	countingQuota = 1 << 15 // or to this, for a goroutine that may be counting

	hastyWindows   = 2   // in a row in which nobody comes to a new site
	carefulWindows = 10  // the same, on a second look
	pureWindows    = 128 // in a row in which, moreover, nobody may be counting: a proof

	// No number of turns proves a counting loop endless. An exercise may spend
	// patience on waiting for such loops to end, which takes about half a second.
	patience = 20_000_000
	// After that a run is dropped, with no finding, once a wait has taken grace.
	grace = 1 << 16
)

// certainty is how sure the monitor must be before it lets Settle return.
type certainty int

const (
	hasty certainty = iota
	careful
	certain
)

// epochStats is what the monitor has seen since a call last returned.
type epochStats struct {
	statsEpoch int
	began      int // the run's work at that time
	windows    int

	startedBefore int // the run's goroutines at that time

	quiet int // the last so many had no new site
	pure  int // the last so many had no counting either
}

func (r *run) wakeParked() {
	for len(r.parked) > 0 {
		r.parked.remove(r.seed.below(len(r.parked))).wake()
	}
}

func (r *run) nextWindow() {
	r.windows++
	for _, g := range r.parked {
		most := pureQuota
		if g.counted {
			most = countingQuota
		}
		quota := min(firstQuota<<min(r.windows, 16), most)
		g.left, g.counted, g.looped = quota/2+r.seed.below(quota), false, false
	}
	r.novel, r.counted = false, false
	if r.windows > hastyWindows {
		r.checkMemory()
		r.checkHelpers()
	}
	r.wakeParked()
}

// judge acts at the end of a window, and reports whether the run has ended.
func (r *run) judge() bool {
	for _, g := range r.parked {
		// To run on without a loop is to recurse, which counts towards the end of the stack.
		if !g.looped && r.windows > carefulWindows {
			g.counted, r.counted = true, true
		}
	}
	if !r.idleClock && r.clock.nextTimer() != nil {
		r.counted = true // it may end the wait
	}
	r.quiet++
	r.pure++
	if r.novel {
		r.quiet = 0
	}
	if r.novel || r.counted {
		r.pure = 0
	}
	if slices.ContainsFunc(r.parked, func(g *goroutine) bool { return g.epoch != r.epoch }) {
		r.quiet, r.pure = 0, 0 // it parked before it could see the last call's effect
	}
	if len(r.parked) > 0 && r.quiet < hastyWindows {
		r.nextWindow()
		return false
	}
	for _, g := range r.clients {
		g.spinning = slices.Contains(r.parked, g)
	}
	broken := r.brokenPromises()
	proven := len(r.parked) == 0 || r.pure >= pureWindows
	if proven && r.wantsIdle() {
		r.proofs += r.work - r.began
		r.atIdle()
		return false
	}
	need := r.certainty
	if len(broken) > 0 && !r.doubtful || r.wantsIdle() {
		need = certain
	} else if len(r.settling) == 0 && len(broken) == 0 {
		need = hasty
	}
	if !proven && (need == certain || need == careful && r.quiet < carefulWindows) {
		if r.outOfPatience() {
			progress.proofs += r.work - r.began
			r.drop(longLoop)
		}
		r.nextWindow()
		return false
	}

	r.doubtful = r.doubtful || !proven
	if proven || r.certainty != hasty {
		r.proofs += r.work - r.began
	}
	if r.windows > carefulWindows {
		progress.proofs += r.work - r.began
	}
	for _, b := range broken {
		if r.admits(b.property) {
			r.report(b.property, b.kind, "", true)
		}
	}
	if len(r.settling) == 0 {
		return true
	}
	r.releaseSettler()
	return false
}

func (r *run) releaseSettler() {
	r.epoch++
	r.windows = 0
	r.settling.remove(r.settling.youngest()).wake()
}

// outOfPatience reports whether a wait that may be counting towards an end has
// gone on for too long. Each process has to get through initialisation anew.
func (r *run) outOfPatience() bool {
	allowed := max(grace, patience-progress.proofs)
	if r.booting {
		allowed = patience
	} else if r.test {
		allowed = testLimit - r.began
	}
	return r.counted && r.work-r.began > allowed
}

// Why a run is dropped.
const (
	longLoop = "a loop went on for longer than stress can follow"
	longTest = "the test went on for longer than stress can follow"
	longWait = "timers kept firing for longer than stress can follow"
)

// drop ends the run with nothing proved.
func (r *run) drop(why string) {
	r.givenUp = true
	r.dropped = true
	send("dropped", why)
}

type violation struct{ property, kind string }

// brokenPromises lists what would be reported if this were a standstill.
func (r *run) brokenPromises() []violation {
	var broken []violation
	add := func(property, kind string) {
		if property != "" && !slices.Contains(progress.failed, property) {
			broken = append(broken, violation{property, kind})
		}
	}
	stuck := "deadlock"
	if len(r.parked) > 0 {
		stuck = "livelock"
	}
	for _, g := range r.clients {
		if g.call == nil {
			continue
		}
		if len(r.settling) == 0 {
			add(g.call.Progress, stuck)
			add(g.call.Starvation, stuck)
		}
		if g.spinning {
			add(g.call.BusyWait, "busy-wait")
		}
	}
	return broken
}

// admits reports whether a finding on the property is both new and well founded.
func (r *run) admits(property string) bool {
	if slices.Contains(progress.failed, property) {
		return false
	}
	r.suspect = r.suspect || r.doubtful
	return !r.doubtful
}
