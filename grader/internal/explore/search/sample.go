package search

import (
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
)

// Sample runs seeded schedules of several styles, always the same ones, on the exact machine.
type Sample struct {
	// Runs are started until Steps have been made in all, and each goes on to its end.
	Steps int
}

// seedStream is the second half of every seed. Any fixed number would do.
const seedStream = 0x5eed

// sampling is how far a Sample has got.
type sampling struct {
	*sampler
	// stage is what it is doing, and run how many runs it has made of that.
	stage stage
	run   int
	// runs and steps count all that it has made, though steps only in the last stage. cost is the work of the last run.
	runs, steps int
	cost        int64
	// goroutines is the most that a run has started.
	goroutines int
}

// The stages of a Sample. However long the runs are, those that reach limits come first.
type stage int

const (
	forwarding stage = iota
	harassing
	oneByOne
	assorted
	sampled
)

// Search implements Strategy. It goes on from where the last one ran out of work.
func (p Sample) Search(c *Case, meter *budget.Meter) Report {
	s := c.sampling
	if s == nil {
		s = &sampling{sampler: newSampler(c, meter)}
		if c.Program {
			s.stage = assorted
		}
	}
	s.Meter = meter
	// A crash fails every criterion, so after one there is no more to find.
	// Nor is a run begun that can't be expected to end.
	for s.stage != sampled && !s.Spent() && meter.Left() > s.cost && !c.Crashed() && (!s.crashed || !c.Graded()) {
		s.next(p.Steps)
	}
	report := Report{Runs: s.runs, Limit: "schedules were only sampled", Short: s.stage != sampled && (s.Spent() || meter.Left() <= s.cost)}
	s.confirmAll()
	s.suspects = slices.DeleteFunc(s.suspects, func(w *schedule.Witness) bool { return c.Witness(w.Claim) != nil })
	report.Short = report.Short || len(s.suspects) > 0 && c.confirming.Left() < s.cost // more work may bear the rest out
	c.sampling = nil
	if report.Short {
		c.sampling = s
	}
	return report
}

// next makes a run. One that is cut short, or that learns of a race, is made again.
func (s *sampling) next(steps int) {
	const mostRuns = 2000  // a tiny case has no more schedules worth trying
	const forwardRuns = 12 // a fault at a limit mostly needs only that two goroutines meet there
	const dearStep = 2000  // work; a step that takes more counts as several
	before, more := s.Meter.Left(), false
	s.begin(uint64(s.runs))
	switch s.stage {
	case forwarding:
		more = s.playForward(newStyle(s.run, s.random)) && s.run+1 < forwardRuns
	case harassing:
		s.play(&harass{})
	case oneByOne:
		s.play(&bursts{stay: always})
	default:
		style := newStyle(s.run, s.random)
		style.latecomer = s.latecomer()
		style.crowd = s.goroutines
		s.play(style)
		s.goroutines = max(s.goroutines, style.births)
	}
	if s.Spent() {
		return
	}
	s.runs++
	if s.stage != forwarding {
		s.cost = before - s.Meter.Left()
	}
	if s.stage == assorted {
		s.steps += max(s.Time+len(s.Records), int(s.cost/dearStep))
		more = s.steps < steps && s.run+1 < mostRuns
	}
	switch {
	case s.learned && s.stage != forwarding:
	case s.stage != forwarding && !s.c.Program && !s.branched:
		s.stage = sampled // the case has just this one schedule
	case more:
		s.run++
	default:
		s.stage++
		s.run = 0
	}
}

// latecomer has each of a program's goroutines start late in its turn, in some of the runs. Chance alone would seldom keep one back behind a crowd.
func (s *sampling) latecomer() int {
	const every = 4 // runs
	if !s.c.Program || s.run < len(firstRuns) || s.run%every != 0 || s.goroutines < 2 {
		return 0
	}
	return 1 + s.run/every%(s.goroutines-1)
}

// sampler runs schedules, and judges each as it goes.
type sampler struct {
	*schedule.Run
	c        *Case
	start    *machine.Snapshot
	random   *rand.Rand
	races    raceDetector
	suspects []*schedule.Witness
	// ended says that the run can't go on, and crashed that this is because it panicked.
	ended, crashed bool
	// learned says that the run has found a new race. It is then made again, with steps that show what the race can do.
	learned bool
	// booting says that the run initialises the packages, and open that Go has left something in it open.
	booting, open bool
	// branched says that the run could have gone another way.
	branched bool
	// lent says that a witness holds on to the run's moves.
	lent bool
	// hastener serves a program's whole run, since that has no returns to mark its progress.
	hastener schedule.Hastener
}

func newSampler(c *Case, meter *budget.Meter) *sampler {
	rules := c.Rules(budget.HeuristicTurns)
	rules.Off |= reduce.ReadOnly // races are found among the accesses that begin steps
	rules.Facts.Timed = true
	stepper := reduce.NewStepper(c.Origin, rules, meter)
	stepper.Learned = rules.Facts
	return &sampler{Run: schedule.NewRun(stepper), c: c, start: stepper.Machine.Save(nil)}
}

// begin starts a run. What it learns changes only the steps of later ones.
func (s *sampler) begin(seed uint64) {
	s.Machine.Restore(s.start)
	s.Facts = s.Learned.Clone()
	moves := s.Moves[:0]
	if s.lent {
		moves = make([]schedule.Move, 0, cap(moves))
	}
	*s = sampler{Run: schedule.NewRun(s.Stepper), c: s.c, start: s.start, races: s.races, suspects: s.suspects}
	s.Recording = true
	s.Moves = moves
	s.random = rand.New(rand.NewPCG(seed, seedStream))
	s.races.reset()
}

func (s *sampler) going() bool {
	return !s.ended && (!s.learned || s.booting) && len(s.Statuses) > 0 && !s.Spent()
}

// draw makes a move with any choice. One in four takes the first few, which are those that a search tries.
func draw(random *rand.Rand, id int) schedule.Move {
	move := schedule.MoveOf(id)
	move.Choice = random.Uint32()
	if move.Choice>>30 == 0 {
		move.Choice &= 7
	}
	return move
}

// suspect keeps the shortest witness of each claim, whose path is the run's first so many moves.
func (s *sampler) suspect(w schedule.Witness, moves int) {
	w.Rules, w.Path = s.Rules, s.Moves[:moves:moves]
	i := slices.IndexFunc(s.suspects, func(other *schedule.Witness) bool {
		return other.Claim == w.Claim && other.OnData == w.OnData && other.Endless == w.Endless
	})
	if i < 0 {
		s.suspects = append(s.suspects, &w)
		s.lent = true
	} else if moves < len(s.suspects[i].Path) {
		s.suspects[i] = &w
		s.lent = true
	}
}

func (s *sampler) confirmAll() {
	for _, w := range s.suspects {
		if !s.c.stands(w) {
			continue
		}
		if known := s.c.Witness(w.Claim); known == nil || known.OnData && !w.OnData {
			s.c.Confirm(w)
			s.c.sampled[w.Claim] = s.c.Witness(w.Claim) == w
		}
	}
}

// move makes a move, and judges it.
func (s *sampler) move(move schedule.Move) *reduce.Result {
	ready := max(s.Records[move.Goroutine].Moved(), s.Records[move.Goroutine].Woken)
	s.branched = s.branched || !onlyMover(s.Statuses, int(move.Goroutine))
	result := s.Step(move)
	s.open = s.open || result.Chose
	s.branched = s.branched || result.Chose
	if s.Machine.Program.Demo && !s.c.ends && result.Crash == nil && schedule.Ended(s.Statuses) {
		s.c.noteEnd()
	}
	for _, claim := range s.c.Claims(result) {
		s.suspect(schedule.Witness{Claim: claim}, s.Time)
		s.crashed = claim == schedule.CrashClaim || claim == schedule.FailClaim && s.c.Graded()
	}
	if victim := s.Overtaken; victim >= 0 && !s.Machine.Halted() {
		claim := schedule.Claim{Property: s.Machine.Call(s.Statuses[victim].Call).Overtaking, Kind: finding.Overtaking}
		s.suspect(schedule.Witness{Claim: claim, Victim: victim}, s.Time)
	}
	for _, access := range result.Accesses {
		s.Machine.Heap.Work += int64(access.Size)
		if earlier := s.races.race(access.Access, ready, s.Time); earlier > 0 {
			s.suspect(schedule.Witness{Claim: schedule.RaceClaim, Racers: [2]schedule.Move{s.Moves[earlier-1], move}, OnData: access.OnData}, earlier-1)
			s.learned = s.LearnRace(access) || s.learned
		}
	}
	if result.Moved {
		s.races.reset()
	}
	return result
}

// onlyMover reports whether a goroutine has to move next, since all others are done or wait.
func onlyMover(statuses []machine.Status, mover int) bool {
	for id, status := range statuses {
		waits := status.Activity == machine.Done || status.Activity == machine.Blocked || status.Activity == machine.Settling
		if id != mover && !waits || status.Activity == machine.Resting {
			return false
		}
	}
	return true
}

// play runs one schedule to its end.
func (s *sampler) play(style style) {
	var watch strandWatch
	defer s.reportStranded(&watch)
	for s.going() && (!s.c.Program || !s.watchStranded(&watch)) {
		s.advance(style)
	}
}

// advance makes a style's next move, or else a stretch of fair ones.
func (s *sampler) advance(style style) {
	if s.Progress > 0 && style.tireless() {
		s.serve()
	} else if move, ok := style.pick(s.Run, s.random); ok {
		style.saw(move, s.move(move))
	} else {
		s.rest(style)
	}
}

// strandWatch is what the sampler keeps about a program's run, which may go on for ever without repeating a state.
type strandWatch struct {
	nextLook int
	stranded *schedule.Witness
	// settled is when main returned or was stranded, or 0.
	settled int
}

// watchStranded looks now and then for a stranded goroutine. It reports whether the
// run has gone on long enough since main's fate was settled.
func (s *sampler) watchStranded(w *strandWatch) (enough bool) {
	const firstLook, linger = 16, 100_000 // steps
	if w.settled == 0 && (w.stranded != nil || s.Statuses[0].Activity == machine.Done) {
		w.settled = s.Time
	}
	if w.stranded == nil && s.Time >= w.nextLook {
		w.nextLook = 2*s.Time + firstLook
		if claim, victim, found := s.Stranded(); found {
			w.stranded = &schedule.Witness{Claim: claim, Victim: victim, Stranded: true, Path: s.Moves}
		}
	}
	return w.settled > 0 && s.Time-w.settled > linger
}

// reportStranded reports the stranded goroutine of a run that came to no end of its own.
func (s *sampler) reportStranded(w *strandWatch) {
	if w.stranded != nil && !s.ended && !s.learned && !s.crashed {
		s.suspect(*w.stranded, len(w.stranded.Path))
	}
}
