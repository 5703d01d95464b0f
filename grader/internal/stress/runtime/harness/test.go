package harness

import (
	"runtime"
	"slices"
	"strconv"

	"example.com/synclab/grader/internal/stress/runtime/harness/instrumented"
	"example.com/synclab/grader/internal/stress/runtime/sim"
)

const (
	// testLimit is the work after which a run of a test is dropped. It is enough for 10,000 goroutines.
	testLimit = 4_000_000
	// A test makes no calls that end an epoch, so its goroutines keep yielding for longer than a scenario's.
	longTestEpoch = 1 << 14
	// subtestLane is shared by all subtests, since a test may have thousands.
	subtestLane = 1
)

// DeclareTest declares the one case of an ordinary Go test. The run ends when body returns.
func DeclareTest(name string, body func()) {
	*declaring = append(*declaring, declared{small: true, test: name, body: func() {
		self().run.firstID = sim.Self()
		Setup(body)
		self().run.end()
	}})
}

// AllowExit says whether os.Exit(0) is in order, as it is in TestMain outside M.Run.
func AllowExit(allowed bool) { self().run.mayExit = allowed }

// Exit stands in for os.Exit. It is a crash, unless it is how TestMain ends or the test has failed already.
func Exit(code int) {
	g := self()
	if r := g.run; !r.fatal && (code != 0 || !r.mayExit) {
		Crash("os.Exit(" + strconv.Itoa(code) + ") was called")
	}
	g.abandon(func() {})
}

// StartTest runs the body of a test in a new goroutine, which a report of a standstill will list.
func StartTest(subtest bool, body func()) {
	parent := self()
	r := parent.run
	parent.takeTurn()
	g := r.newGoroutine(max(parent.lane, 0), parent.clock)
	g.call = &Promise{Progress: every}
	if subtest {
		g.lane = subtestLane
		announceLane(subtestLane, "a subtest")
	}
	r.clients = append(r.clients, g)
	r.epoch++
	g.clock.forks++
	go instrumented.Lane(g.lane, func() {
		g.become()
		defer g.leave()
		body()
	})
	parent.giveTurn()
}

// leave takes a test off the list of clients. Unlike takeTurn, it lets a panic through after the run has ended.
func (g *goroutine) leave() {
	r := g.run
	r.turn.lock()
	defer r.turn.unlock()
	// The race detector would see the built-in copy.
	for i := slices.Index(r.clients, g); i+1 < len(r.clients); i++ {
		r.clients[i] = r.clients[i+1]
	}
	r.clients = r.clients[:len(r.clients)-1]
}

// AwaitSubtests calls wait, and meanwhile leaves the caller out of any report of a standstill: the subtests say more.
func AwaitSubtests(wait func()) {
	g := self()
	call := g.call
	g.call = nil
	wait()
	g.call = call
}

// FailTest reports that the named test or subtest has reported an error at a line. Only the first counts.
func FailTest(name, file string, line int, message string) {
	g := self()
	defer g.returnTurn(g.borrowTurn())
	if g.run.admits(every) {
		const longest = 4000 // bytes: a screenful of a diff
		send("fail", name, file, strconv.Itoa(line), message[:min(len(message), longest)])
		g.run.failed(every)
	}
}

// Unjudged gives up the case, since the caller is about to do what stress can't
// run as Go would. It never returns.
func Unjudged(why string) {
	g := self()
	g.abandon(func() {
		g.run.drop(why)
		g.run.fatal = true
	})
}

// NumGoroutine stands in for runtime.NumGoroutine. It leaves out what earlier runs have left behind.
func NumGoroutine() int {
	g := self()
	// Goroutines that are about to end get to do so, as they nearly always do outside stress.
	const enough = 1 << 12
	for until := g.run.work + enough; !g.hasTurn && g.run.work < until; {
		g.stall(enough)
		if len(g.run.stalled) == 0 {
			break
		}
	}
	return runtime.NumGoroutine() - g.run.foreign
}

// MaxProcs returns what this run has last passed to it, or 0, and remembers n if it is
// positive. It stands in for runtime.GOMAXPROCS, but the run keeps the processors that it has.
func MaxProcs(n int) int {
	r := self().run
	before := r.maxProcs
	if n > 0 {
		r.maxProcs = n
	}
	return before
}
