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
	// reserve is as in Sample, and returned is what the meter had left when a call last returned.
	reserve, returned int64
	// branched says that at some step another goroutine could have moved instead.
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
	*s = sampler{Run: schedule.NewRun(s.Stepper), c: s.c, start: s.start, races: s.races, suspects: s.suspects, reserve: s.reserve}
	s.returned = s.Meter.Left()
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
		known := s.c.Witness(w.Claim)
		if known == nil || known.OnData && !w.OnData {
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
	s.guardReserve(result)
	s.watchDepth(int(move.Goroutine))
	if s.Machine.Program.Demo && !s.c.ends && result.Crash == nil && schedule.Ended(s.Statuses) {
		s.c.noteEnd()
	}
	for _, claim := range s.c.Claims(result) {
		s.suspect(schedule.Witness{Claim: claim}, s.Time)
		s.crashed = claim == schedule.CrashClaim || claim == schedule.FailClaim && s.c.Graded()
	}
	victim := s.Overtaken
	if victim >= 0 && !s.Machine.Halted() {
		claim := schedule.Claim{Property: s.Machine.Call(s.Statuses[victim].Call).Overtaking, Kind: finding.Overtaking}
		s.suspect(schedule.Witness{Claim: claim, Victim: victim}, s.Time)
	}
	for _, access := range result.Accesses {
		s.Machine.Heap.Work += int64(access.Size)
		earlier := s.races.race(access.Access, ready, s.Time)
		if earlier > 0 {
			s.suspect(schedule.Witness{Claim: schedule.RaceClaim, Racers: [2]schedule.Move{s.Moves[earlier-1], move}, OnData: access.OnData}, earlier-1)
			s.learned = s.LearnRace(access) || s.learned
		}
	}
	if result.Moved {
		s.races.reset()
	}
	return result
}

// guardReserve ends a run that would spend the reserve on a wait which can't be proved endless.
func (s *sampler) guardReserve(result *reduce.Result) {
	switch left := s.Meter.Left(); {
	case len(result.Returns) > 0:
		s.returned = left
	case left < s.reserve && s.returned-left > budget.LongWait:
		s.Meter.Charge(left)
	}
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
		claim, victim, found := s.Stranded()
		if found {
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
