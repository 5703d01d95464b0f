package harness

import (
	"os"
	"strconv"
	"strings"
)

// The parent reads lines of quoted words from the child's standard output:
//
//	hello                          the runtime has started
//	ready                          package initialisation is over
//	case N NAME SMALL RESUMED      the case of scenario N that is now being run
//	lane N NAME                    the name of client N from now on
//	finding PROPERTY KIND MESSAGE  then LANE STATE SITE ENTRY for each goroutine that is stuck
//	blocked STACK...               the goroutines of a test that the next finding leaves blocked
//	races N                        the detector has printed N reports in all
//	runs N                         N more runs of the case are finished
//	dropped WHY                    a run was dropped, with nothing proved
//	fail TEST FILE LINE MESSAGE    the test or subtest reported an error
//	misuse RULE STACK              the scenario broke a rule: "turn" or "block"
//	resume WORD...                 the arguments with which a new process would carry on
//	alive, done
var results *os.File

func send(words ...string) {
	var line []byte
	for _, w := range words {
		line = append(strconv.AppendQuote(line, w), '\t')
	}
	line[len(line)-1] = '\n'
	hideSync()
	_, err := results.Write(line)
	showSync()
	if err != nil {
		os.Exit(1) // the parent is gone
	}
}

var laneNames = make([]string, 0, 128)

func announceLane(lane int, name string) {
	for len(laneNames) <= lane {
		laneNames = append(laneNames, "")
	}
	if laneNames[lane] != name {
		laneNames[lane] = name
		send("lane", strconv.Itoa(lane), name)
	}
}

var lastBeat int

func heartbeat(work int) {
	if beat := work >> 18; beat != lastBeat {
		lastBeat = beat
		send("alive")
	}
}

func (r *run) report(property, kind, message string, withWaits bool) {
	words := []string{"finding", property, kind, message}
	describe := func(g *goroutine, state string, site int32) {
		words = append(words, strconv.Itoa(g.lane), state, strconv.Itoa(int(site)), strconv.Itoa(int(g.entry)))
	}
	for _, g := range r.clients {
		switch {
		case !withWaits:
		case g.call != nil && g.spinning && g.loop != 0:
			describe(g, "spins", g.loop)
		case g.call != nil && g.spinning:
			describe(g, "spins", g.site)
		case g.call != nil:
			describe(g, "blocked", g.site)
		case g.finished && g.lane > 0:
			describe(g, "finished", 0)
		}
	}
	for _, g := range r.parked {
		if withWaits && g.lane == helperLane {
			describe(g, "spins", g.site)
			break
		}
	}
	if r.test {
		r.sendBlockedHelpers()
	}
	send(words...)
	r.failed(property)
}

func (r *run) failed(property string) {
	r.fatal = r.fatal || property == every
	progress.failed = append(progress.failed, property)
	progress.save()
}

// plan is what the parent asks for.
var plan struct {
	exercise  string
	seed      uint64
	sites     int
	runs      int  // of each case; 0 leaves it to the work budget
	share     int  // each case's part of the work budget
	focus     int  // the scenario, counting from 1, that gets focusShares of them
	oneRun    bool // each run needs a new process
	skip      string
	idleClock bool // scenarios have one too
	tests     bool // some of the scenarios are Go tests
}

// position is how far an exercise has got. It outlives the process.
type position struct {
	scenario, nthCase, run int
	spent                  int // work on this case
	certainty, tries       int // of the second look under way
	suspect                int // the run that gets a second look
	proofs                 int // work on long waits
	failed                 []string
	convicted              []int32 // loops that have passed the limit on memory or goroutines
}

var progress = position{failed: make([]string, 0, 32), convicted: make([]int32, 0, 64)}

type setting struct {
	key   string
	value *int
}

func (p *position) numbers() []setting {
	return []setting{
		{"scenario", &p.scenario}, {"case", &p.nthCase}, {"run", &p.run}, {"spent", &p.spent},
		{"certainty", &p.certainty}, {"tries", &p.tries}, {"suspect", &p.suspect}, {"proofs", &p.proofs},
	}
}

func (p *position) save() {
	words := []string{"resume"}
	for _, s := range p.numbers() {
		words = append(words, s.key+"="+strconv.Itoa(*s.value))
	}
	for _, property := range p.failed {
		words = append(words, "failed="+property)
	}
	for _, loop := range p.convicted {
		words = append(words, "convicted="+strconv.Itoa(int(loop)))
	}
	send(words...)
}

func readArguments(args []string) {
	numbers := append(progress.numbers(), setting{"sites", &plan.sites}, setting{"runs", &plan.runs}, setting{"focus", &plan.focus})
	for _, arg := range args {
		key, value, _ := strings.Cut(arg, "=")
		n, _ := strconv.Atoi(value) // 0 for the keys that take a word
		switch key {
		case "exercise":
			plan.exercise = value
		case "seed":
			plan.seed, _ = strconv.ParseUint(value, 10, 64)
		case "isolate":
			plan.oneRun = value == "true"
		case "idle":
			plan.idleClock = value == "true"
		case "tests":
			plan.tests = value == "true"
		case "skip":
			plan.skip = value
		case "failed":
			progress.failed = append(progress.failed, value)
		case "convicted":
			progress.convicted = append(progress.convicted, int32(n))
		}
		for _, s := range numbers {
			if s.key == key {
				*s.value = n
			}
		}
	}
}
