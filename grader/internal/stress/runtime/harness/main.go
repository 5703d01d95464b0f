package harness

import (
	"cmp"
	"os"
	"runtime"
	"strconv"
	"time"

	"example.com/synclab/grader/internal/stress/runtime/sim"
	"example.com/synclab/grader/internal/stress/sandbox/restrict"
)

const (
	// The cases share exerciseBudget equally. When a case has used its share it
	// gets no more runs, once it has had minRuns.
	exerciseBudget = 1_500_000
	maxShare       = 100_000
	minRuns        = 2
	// focusShares pays for the new processes of a test that has failed in a shared one: about 50.
	focusShares = 10
	// secondLooks is how often a withheld finding is sought again, at each level of certainty.
	secondLooks = 3
	// A process that holds more than this from earlier runs makes way for a new one.
	maxLeftovers    = 600
	maxLeftoverHeap = 8 << 20
)

var boot struct {
	run      *run // the first run, which package initialisation is part of
	finished bool
	watching hiddenLock
}

// Boot confines the process and keeps watch over package initialisation. It is
// called before any code of the submission, and does nothing outside the engine.
func Boot() {
	readArguments(os.Args[1:])
	if plan.exercise == "" {
		return
	}
	results, os.Stdout = os.Stdout, nil
	os.Args = os.Args[:1] // a test may parse its flags
	runtime.GOMAXPROCS(1)
	sim.Memo = memo
	limitMemory()
	restrict.Self()
	send("hello")

	r := newRun()
	r.idleClock = plan.idleClock || plan.tests
	g := r.newGoroutine(0, &r.clock)
	g.call, r.clients = &Promise{Progress: every}, append(r.clients, g)
	announceLane(0, "main")
	boot.run = r
	boot.watching.lock()
	go func() {
		r.monitor(func() bool { return boot.finished })
		if !boot.finished || r.fatal {
			progress.save()
			exit()
		}
		boot.watching.unlock()
	}()
	g.become()
}

// Main runs the scenarios of the exercise that the parent has named, from where
// the last process left off.
func Main(exercises map[string][]func()) {
	setLabel(nil)
	boot.run.clients[0].call, boot.finished = nil, true
	boot.watching.lock()
	send("ready")
	switch plan.skip {
	case "case":
		progress.nextCase()
	case "scenario":
		progress.nextScenario()
	}
	scenarios := exercises[plan.exercise]
	cases := 0
	for _, scenario := range scenarios {
		cases += len(casesOf(scenario))
	}
	plan.share = min(exerciseBudget/max(cases, 1), maxShare)
	for ; progress.scenario < len(scenarios); progress.nextScenario() {
		// The detector reports a race once in a process, and each scenario must be told of it.
		if reported > 0 || crowded() {
			handOver()
		}
		runScenario(scenarios[progress.scenario])
	}
	send("done")
	exit()
}

func (p *position) nextCase() {
	p.nthCase++
	p.run, p.spent, p.certainty, p.tries = 0, 0, 0, 0
}

func (p *position) nextScenario() {
	p.nextCase()
	p.scenario, p.nthCase, p.failed = p.scenario+1, 0, p.failed[:0]
}

type declared struct {
	name  string
	small bool
	test  string // the name of the Go test that it is, if it is one
	body  func()
}

var declaring *[]declared

// Declare implements check.Small and check.Large.
func Declare(name string, small bool, body func()) {
	if declaring == nil {
		panic("check: Small and Large belong in a scenario, run by an engine, and not in the body of a case")
	}
	*declaring = append(*declaring, declared{name: name, small: small, body: body})
}

func casesOf(scenario func()) []declared {
	var cases []declared
	declaring = &cases
	scenario()
	declaring = nil
	return cases
}

func runScenario(scenario func()) {
	for cases := casesOf(scenario); progress.nthCase < len(cases); progress.nextCase() {
		c := cases[progress.nthCase]
		if crowded() {
			handOver()
		}
		progress.save()
		send("case", strconv.Itoa(progress.scenario), c.name, strconv.FormatBool(c.small), strconv.FormatBool(progress.run > 0))
		for progress.wantsRun() {
			if crowded() {
				handOver()
			}
			// The books may be variables of the scenario itself, so each run declares them anew.
			if r := runOnce(casesOf(scenario)[progress.nthCase]); r.fatal {
				sendRuns()
				return
			}
		}
		sendRuns()
	}
}

func (p *position) wantsRun() bool {
	switch {
	case p.tries > 0:
		return true
	case plan.runs > 0:
		return p.run < plan.runs && p.spent < plan.runs*runLimit
	case plan.focus == p.scenario+1:
		return p.spent < focusShares*maxShare
	}
	return p.spent < plan.share || p.run < minRuns && p.spent < maxShare && !plan.oneRun
}

var reported, finishedRuns int

// freeTime is where a free clock carries on, so that a reading kept from an earlier run lies in the past.
var freeTime time.Duration

func runOnce(c declared) *run {
	r, p := boot.run, &progress
	if boot.run = nil; r == nil {
		r = newRun()
	} else if p.run > 0 || plan.oneRun {
		p.spent += spawnCost + r.work
	}
	nth := p.run
	r.turn.lock()
	if p.tries > 0 {
		r.certainty = certainty(p.certainty)
		nth = p.suspect
	}
	r.seed = random(plan.seed).derive(p.scenario).derive(p.nthCase).derive(nth)
	r.style, r.work = pickStyle(r.seed, nth), 0
	if p.tries > 0 && p.tries < secondLooks {
		r.seed = r.seed.derive(p.tries)
	}
	r.test = c.test != ""
	r.idleClock = plan.idleClock || r.test
	if r.test {
		r.longEpoch = longTestEpoch
	}
	if !r.idleClock {
		r.clock.pass(freeTime)
	}
	r.turn.unlock()

	r.execute(cmp.Or(c.test, "main"), c.body)

	if !r.idleClock {
		freeTime = time.Duration(r.clock.now())
	}
	if !r.dropped {
		finishedRuns++
	}
	p.spent += r.work
	if n := raceReports(); n > reported {
		p.spent += (n - reported) * raceCost
		reported = n
		send("races", strconv.Itoa(n))
	}
	p.advance(r)
	collect()
	p.spent += heap.collected / bytesPerStep
	heap.collected = 0
	return r
}

// advance picks the next run: a more careful look at one that withheld a finding, or a new one.
func (p *position) advance(r *run) {
	switch {
	case r.suspect && p.tries == 0 && p.certainty == int(hasty):
		p.suspect, p.certainty, p.tries = p.run, int(careful), secondLooks
		p.run++
	case r.suspect && r.certainty == careful:
		p.certainty, p.tries = int(certain), secondLooks
	case r.certainty == certain && (r.givenUp || r.proofs > patience):
		p.tries = 0
	case p.tries > 0:
		p.tries--
	default:
		p.run++
	}
}

// crowded reports whether earlier runs have left too much behind for the next.
func crowded() bool {
	return boot.run == nil && (plan.oneRun || spoiled || runtime.NumGoroutine() > maxLeftovers || heap.live > maxLeftoverHeap)
}

func sendRuns() {
	send("runs", strconv.Itoa(finishedRuns))
	finishedRuns = 0
}

// handOver ends the process, for a new one to carry on.
func handOver() {
	sendRuns()
	progress.save()
	exit()
}

func exit() { os.Exit(0) }
