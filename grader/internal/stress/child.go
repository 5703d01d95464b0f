package stress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress/dump"
	"example.com/synclab/grader/internal/stress/sandbox"
)

// silence is a last resort, for code that is stuck where no work is counted.
// It never costs a point: the exercise is then left unjudged by this engine.
const silence = 3 * time.Minute

// processorTime is what the processes of one exercise may use in all. The work
// budget ends them far sooner, unless single steps are slow, as when each copies
// megabytes. Reaching it only ends the sampling: it is never a finding.
const processorTime = 3 * time.Second

// Why a case was left unfinished. The child has reasons of its own.
const (
	slowCode  = "the code used up the processor time that stress has"
	largeTest = "the test needs more memory than stress allows"
)

var errNoStart = errors.New("the test program did not start")

// session is the series of child processes that runs one exercise. Package harness describes their messages.
type session struct {
	*exercise
	outcomes []finding.Outcome
	resume   []string          // where the next process carries on
	found    func(outcome int) // is called at each finding in a case
	used     time.Duration     // processor time, of all the exercise's processes so far
	focus    int               // the test, counting from 1, whose fault is to be confirmed
	process
}

// process is what one child has said.
type process struct {
	greeted, ready, done bool
	handedOver           bool // its last words were where to carry on
	current              int  // the index of the outcome under way; -1 before the first case
	lanes                []string
	blocked              []string // the stacks of a test's goroutines, for the next finding
	races                []racesSoFar
	early                finding.Outcome // what package initialisation came to
	err                  error
}

type racesSoFar struct {
	count, outcome int
	lanes          []string
}

// runExercise lets runs share a process, which is much quicker. But package-level
// state can carry over, say a mutex that an abandoned goroutine holds. So if a
// stateful submission shows any fault, it is judged afresh with a process for each run.
func runExercise(ctx context.Context, x *exercise, program string, opts Options) ([]finding.Outcome, error) {
	shared, distrust := context.WithCancel(ctx)
	defer distrust()
	s := &session{exercise: x, found: func(int) {}}
	focus := 0
	if x.code.Stateful {
		s.found = func(outcome int) {
			focus = cmp.Or(focus, 1+s.testOf(outcome))
			distrust()
		}
	}
	outcomes, err := s.run(shared, program, opts, false)
	if shared.Err() != nil && ctx.Err() == nil {
		s = &session{exercise: x, found: func(int) {}, focus: focus, used: s.used}
		return s.run(ctx, program, opts, true)
	}
	return outcomes, err
}

func (s *session) run(ctx context.Context, program string, opts Options, isolate bool) ([]finding.Outcome, error) {
	args := []string{
		"exercise=" + s.Name, fmt.Sprint("seed=", opts.Seed), fmt.Sprint("sites=", len(s.code.Sites)),
		fmt.Sprint("runs=", s.Budget.StressRuns), fmt.Sprint("isolate=", isolate),
		fmt.Sprint("idle=", s.IdleClock), fmt.Sprint("tests=", s.hasTests()), fmt.Sprint("focus=", s.focus),
	}
	for skip := ""; ; {
		s.process = process{current: -1}
		exit, err := sandbox.Run(ctx, sandbox.Child{
			Program: program, Args: slices.Concat(args, s.resume, []string{"skip=" + skip}),
			Env:  []string{"GORACE=atexit_sleep_ms=0 exitcode=0", "GOMAXPROCS=1"},
			Line: s.receive, Silence: silence, ProcessorTime: s.timeLeft(),
		})
		if exit.State != nil {
			s.used += exit.State.UserTime() + exit.State.SystemTime()
		}
		if err = errors.Join(err, s.err); err != nil {
			return nil, err
		}
		s.addRaces(dump.Races(exit.Stderr))
		if errors.Is(exit.Killed, sandbox.ErrProcessorTime) {
			return s.cutShort(), nil
		}
		if !s.greeted {
			return nil, fmt.Errorf("%w (%v): %s", errNoStart, exit.State, excerpt(exit.Stderr))
		}
		if skip, err = s.ending(exit); err != nil {
			return nil, err
		}
		if !s.ready {
			return s.failedToInitialise(), nil
		}
		if s.done {
			return s.outcomes, nil
		}
		if s.limited() && s.used >= processorTime {
			return s.cutShort(), nil
		}
	}
}

// limited reports whether processorTime applies. A rubric that asks for a number of runs gets them.
func (s *session) limited() bool { return s.Budget.StressRuns == 0 }

// timeLeft gives the next process's limit, or 0 for none.
func (s *session) timeLeft() time.Duration {
	if !s.limited() {
		return 0
	}
	return max(processorTime-s.used, time.Nanosecond)
}

// cutShort returns the outcomes so far, and an empty one for each scenario that has not been reached.
func (s *session) cutShort() []finding.Outcome {
	s.outcome().Limit = slowCode
	for _, scenario := range s.Scenarios {
		if !slices.ContainsFunc(s.outcomes, func(o finding.Outcome) bool { return o.Scenario == scenario.Name }) {
			s.outcomes = append(s.outcomes, finding.Outcome{Scenario: scenario.Name, Small: scenario.Test, Limit: slowCode})
		}
	}
	return s.outcomes
}

// ending records how a process ended, and says what the next should skip.
func (s *session) ending(exit sandbox.Exit) (skip string, err error) {
	switch crash, crashed := dump.ParseCrash(exit.Stderr); {
	case exit.State.Success() && (s.done || s.handedOver):
		return "", nil
	case s.ready && s.current < 0:
		// Only the scenario's own declarations have run.
	case s.inTest(s.current) && (errors.Is(exit.Killed, sandbox.ErrMemory) || crash.Overflow || crash.OutOfMemory || dump.DetectorOutOfMemory(exit.Stderr)):
		s.outcome().Limit = largeTest // go test has far more room
		return "scenario", nil
	case errors.Is(exit.Killed, sandbox.ErrMemory):
		s.add(outOfMemory())
		return "scenario", nil
	case exit.Killed != nil:
		return "", fmt.Errorf("the test program was ended because %w", exit.Killed)
	case crashed && !s.ours(crash):
		s.add(s.crashFinding(crash))
		s.outcome().Runs++
		if crash.Overflow || crash.OutOfMemory {
			return "scenario", nil // slow to meet again, and the scenario's criteria have all failed
		}
		return "case", nil
	case dump.DetectorOutOfMemory(exit.Stderr):
		s.add(outOfMemory())
		return "scenario", nil
	}
	return "", fmt.Errorf("the test program ended early (%v): %s", exit.State, excerpt(exit.Stderr))
}

func (s *session) failedToInitialise() []finding.Outcome {
	var outcomes []finding.Outcome
	for _, scenario := range s.Scenarios {
		outcomes = append(outcomes, finding.Outcome{Scenario: scenario.Name, Small: scenario.Test, Runs: 1, Limit: s.early.Limit, Findings: s.early.Findings})
	}
	return outcomes
}

func (s *session) outcome() *finding.Outcome { return s.outcomeAt(s.current) }

func (s *session) outcomeAt(i int) *finding.Outcome {
	if i < 0 {
		return &s.early
	}
	return &s.outcomes[i]
}

func (s *session) add(f finding.Finding) { s.addTo(s.current, f) }

func (s *session) addTo(outcome int, f finding.Finding) {
	if outcome >= 0 {
		s.found(outcome)
	}
	o := s.outcomeAt(outcome)
	switch i := slices.IndexFunc(o.Findings, func(g finding.Finding) bool { return g.Property == f.Property && g.Kind == f.Kind }); {
	case i < 0:
		o.Findings = append(o.Findings, f)
	case o.Findings[i].At.File == "" && f.At.File != "":
		o.Findings[i] = f // a race on the student's own line says more than one on the protected data
	}
}

func (s *session) receive(line string) {
	var words message
	for quoted := range strings.SplitSeq(line, "\t") {
		word, err := strconv.Unquote(quoted)
		if err != nil {
			return // cut short by the child's end
		}
		words = append(words, word)
	}
	s.handedOver = words[0] == "resume"
	switch words[0] {
	case "hello":
		s.greeted = true
	case "ready":
		s.ready = true
	case "done":
		s.done = true
	case "resume":
		s.resume = words[1:]
	case "case":
		s.beginCase(words)
	case "lane":
		if n := words.number(1); n < len(s.lanes) {
			s.lanes = slices.Clone(s.lanes)
			s.lanes[n] = words.word(2)
		} else {
			s.lanes = append(s.lanes, words.word(2))
		}
	case "finding":
		s.add(s.reported(words))
	case "races":
		s.races = append(s.races, racesSoFar{words.number(1), s.current, s.lanes})
	case "dropped":
		s.outcome().Limit = words.word(1)
	case "blocked":
		s.blocked = words[1:]
	case "fail":
		s.add(testFailure(words))
	case "misuse":
		s.add(s.misuse(words.word(1), words.word(2)))
	case "runs":
		s.outcome().Runs += words.number(1)
	}
}

func (s *session) beginCase(words message) {
	if words.number(1) >= len(s.Scenarios) {
		s.err = errors.New("the test program named a scenario that it was not given")
		return
	}
	o := finding.Outcome{Scenario: s.Scenarios[words.number(1)].Name, Case: words.word(2), Small: words.word(3) == "true"}
	if resumed := words.word(4) == "true"; !resumed || len(s.outcomes) == 0 {
		s.outcomes = append(s.outcomes, o)
	}
	s.current = len(s.outcomes) - 1
}

// addRaces gives each report to the case that was running when the detector printed it.
func (s *session) addRaces(races []dump.Race) {
	marks := slices.Concat(s.races, []racesSoFar{{len(races), s.current, s.lanes}})
	for i, race := range races {
		mark := marks[slices.IndexFunc(marks, func(m racesSoFar) bool { return m.count > i })]
		if f, ok := s.raceFinding(race, mark); ok {
			s.addTo(mark.outcome, f)
		}
	}
}

// message is one line from the child. Missing words read as empty, and bad numbers as 0.
type message []string

func (m message) word(i int) string {
	if i >= len(m) {
		return ""
	}
	return m[i]
}

func (m message) number(i int) int {
	n, _ := strconv.Atoi(m.word(i))
	return max(n, 0)
}

// excerpt picks the part of a child's standard error that says why it died.
func excerpt(stderr string) string {
	stderr = strings.TrimSpace(dump.WithoutRaces(stderr))
	return strings.ToValidUTF8(stderr[:min(len(stderr), 1500)], "")
}
