package harness

import (
	"runtime"
	"runtime/metrics"
)

// run is one execution of one case.
type run struct {
	turn      turnLock // guards scenario code and the lists
	turnInUse bool     // others must not take a step: see Step
	seed      random
	style
	certainty certainty

	clients                   []*goroutine
	parked, stalled, settling sleepers
	started, pauses           int
	history                   int // only its address is used: Settle observes what every goroutine has published there

	clock        clock
	clocks       *clock // the newest bubble's, or else the run's own
	idleClock    bool
	timerDue     int // the work at which the next timer of a free clock may fire, though goroutines can move
	awaitingIdle sleepers
	lateTicks    int // moves of the clock since all clients have finished

	test      bool // it is a run of an ordinary Go test
	mayExit   bool // see AllowExit
	maxProcs  int  // see MaxProcs
	firstID   int  // the runtime's number for the run's first goroutine; those of earlier runs have lower ones
	foreign   int  // goroutines in the process that are not the run's
	longEpoch int  // the work after which a goroutine that sees no call return seldom yields

	work       int
	epoch      int // goes up when a call returns, or the scenario otherwise moves on
	epochStats     // what the monitor has seen in this epoch

	visits         []visit // by site
	novel, counted bool    // in this window: someone came to a new site, or may be counting

	booting  bool // package initialisation is under way
	doubtful bool // a Settle returned without proof
	suspect  bool // a finding was withheld for that reason
	proofs   int  // work spent on proving standstills
	givenUp  bool
	dropped  bool // it was given up with nothing proved
	fatal    bool // further runs of the case could add nothing
	over     bool
}

// style is how one run disturbs its goroutines.
type style struct {
	yieldOneIn int  // 0 for never
	stalls     bool // some yields last for hundreds of steps
	longPause  int  // which Pause lasts for thousands, counting from 1
	brief      bool // Again grants three rounds at most
	dropouts   bool // some clients stop early or never come
	processors int
	// preempts has the monitor lose the processor as it looks. A busy machine does
	// that once in a million looks, which is too seldom for a test to notice.
	preempts bool
}

func newRun() *run {
	const room = 128
	r := &run{
		epoch: 1, booting: true, visits: make([]visit, plan.sites+1), clients: make([]*goroutine, 0, room),
		parked: make(sleepers, 0, room), stalled: make(sleepers, 0, room), settling: make(sleepers, 0, room),
		awaitingIdle: make(sleepers, 0, room), longEpoch: longEpoch,
	}
	r.clocks = &r.clock
	return r
}

// pickStyle varies the runs of a case. The first has every client do all its rounds.
func pickStyle(seed random, nth int) style {
	s := style{
		yieldOneIn: []int{2, 2, 3, 3, 5, 8, 16, 48}[seed.below(8)],
		stalls:     !seed.oneIn(3),
		brief:      nth > 0 && !seed.oneIn(4),
		dropouts:   nth == 1 || nth > 1 && seed.oneIn(2),
		processors: 1,
		preempts:   nth%8 == 5,
	}
	if nth%32 == 3 {
		s.longPause = 1 + seed.below(3)
	}
	if nth%32 == 2 {
		s.processors, s.brief = min(2+seed.below(3), runtime.NumCPU()), false
	}
	return s
}

func (r *run) newGoroutine(lane int, c *clock) *goroutine {
	r.started++
	r.work += startCost
	g := &goroutine{run: r, id: r.started, lane: lane, clock: c, timing: r.seed.derive(2 * r.started), choices: r.seed.derive(2*lane + 3)}
	g.alarm.lock()
	return g
}

// execute runs the case's body as its first client, and returns when nothing of the run can move.
func (r *run) execute(name string, body func()) {
	if r.test {
		letOthersBlock()
		r.foreign = runtime.NumGoroutine() - 1 // the monitor passes for the test program's main goroutine
	}
	if r.processors > 1 {
		runtime.GOMAXPROCS(r.processors)
	}
	r.turn.lock()
	r.booting, r.clients = false, r.clients[:0]
	r.work += runCost
	r.start(name, body)
	r.turn.unlock()

	r.monitor(func() bool { return false })

	if !r.over {
		r.turn.lock()
		r.end()
		r.turn.unlock()
	}
	r.serialise()
	letOthersBlock()
}

// end stops each of the run's goroutines at its next step.
func (r *run) end() {
	r.over = true
	r.epoch++
}

func letOthersBlock() {
	for !nobodyRunnable() {
		runtime.Gosched()
	}
}

// runLimit is the work after which a run is left unfinished, at the next return of a call.
const runLimit = 500_000

// monitor takes its place among the run's goroutines, wakes those that have
// slept enough, and acts when nobody can move. It returns when the run is at an
// end, or when stop says so.
func (r *run) monitor(stop func() bool) {
	lastWork, idleLooks := -1, 0
	for look := 1; !stop() && !r.givenUp && !r.over; look++ {
		runtime.Gosched()
		if idleLooks++; r.work != lastWork {
			lastWork, idleLooks = r.work, 0
		}
		if look%64 == 0 {
			r.checkMemory()
		}
		if r.epoch == r.statsEpoch && len(r.stalled) == 0 && (r.idleClock || r.clock.timers == nil) && idleLooks == 0 {
			continue
		}
		if idleLooks > 100 {
			r.serialise()
		}
		if !r.awaitTurn() {
			return
		}
		ended := r.over || r.look(idleLooks > 0)
		r.turn.unlock()
		if ended {
			return
		}
	}
}

// look reports whether the run has ended.
func (r *run) look(seemsIdle bool) bool {
	if r.epoch != r.statsEpoch {
		if r.windows > carefulWindows {
			progress.proofs += r.work - r.began
		}
		r.epochStats = epochStats{statsEpoch: r.epoch, began: r.work, startedBefore: r.started}
		r.limitWork()
		r.wakeParked()
	}
	for i := len(r.stalled) - 1; i >= 0; i-- {
		if r.stalled[i].due <= r.work {
			r.stalled.remove(i).wake()
		}
	}
	if !r.idleClock && r.work >= r.timerDue {
		r.fireNext()
	}
	if r.preempts {
		runtime.Gosched()
	}
	// If the monitor has been preempted, others may have run on until they needed
	// the turn. They look blocked, but can move as soon as it is given up.
	if !seemsIdle || r.processors > 1 || !nobodyRunnable() || r.turn.wanted() {
		return false
	}
	switch {
	case len(r.stalled) == 0 && len(r.parked) == 0 && r.atIdle():
	case len(r.stalled) == 0:
		return r.judge()
	case len(r.parked) == 0:
		r.stalled.remove(r.seed.below(len(r.stalled))).wake()
	default:
		r.quiet, r.pure = 0, 0
		r.nextWindow()
	}
	return false
}

// limitWork leaves a run unfinished if it has gone on for too long.
func (r *run) limitWork() {
	switch {
	case r.givenUp:
	case r.booting:
		if r.work > patience {
			r.drop(longLoop)
		}
	case r.test:
		if r.work > testLimit {
			r.drop(longTest)
		}
	case r.idleClock && r.proofs > testLimit:
		r.drop(longLoop)
	case r.work-r.proofs > runLimit:
		r.givenUp = true
		if r.wantsIdle() {
			r.drop(longWait)
		}
	}
}

// serialise puts the rest of the run on one processor, where the scheduler's counts are exact.
func (r *run) serialise() {
	if r.processors > 1 {
		r.processors = 1
		runtime.GOMAXPROCS(1)
	}
}

var runnable = []metrics.Sample{{Name: "/sched/goroutines/runnable:goroutines"}}

// nobodyRunnable reports whether every other goroutine is blocked. That is
// exact on one processor: no timer of Go's is set, and no collection is under way.
func nobodyRunnable() bool {
	metrics.Read(runnable)
	return runnable[0].Value.Uint64() == 0
}
