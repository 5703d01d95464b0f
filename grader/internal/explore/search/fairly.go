package search

import (
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/loop"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
)

// This file holds the stretches of a sampled run that are scheduled fairly, to see what goes on for ever.

// rest deals with a run in which nothing seems to be getting anywhere.
func (s *sampler) rest(style style) {
	since, found := s.stand()
	style.resume(s.Run)
	if !found {
		return
	}
	s.judgeStandstill(since)
	resting := slices.IndexFunc(s.Statuses, func(status machine.Status) bool { return status.Activity == machine.Resting })
	switch settler := s.Since(since).Next(); {
	case resting >= 0:
		s.move(style.move(s.Run, s.random, resting))
	case settler >= 0:
		release := draw(s.random, settler)
		if lap, ok := schedule.LapOf(s.Moves[since:]); ok && len(lap) > 0 {
			release.Standstill = &lap
		}
		s.move(release)
	default:
		s.ended = true
	}
}

// repetition notices that a run has come back, by a fair way, to a state or at least to the same places in the code.
type repetition struct {
	states, places map[uint64]int // when each was seen
	looks, next    int
}

// look hashes the state now and then. If it has been seen before, it gives when, and whether it is just the same.
func (p *repetition) look(r *schedule.Run, goroutines int) (since int, exact, found bool) {
	const patience, dense = 4, 64 // looks before the places alone will do, and before looks grow rare
	if r.Time < p.next {
		return 0, false, false
	}
	if p.states == nil {
		p.states, p.places = map[uint64]int{}, map[uint64]int{}
	}
	p.looks++
	p.next = r.Time + goroutines*(1+max(0, p.looks-dense))
	again := func(seen map[uint64]int, hash uint64) (int, bool) {
		first, ok := seen[hash]
		if !ok || r.FairSince(first) {
			seen[hash] = r.Time
		}
		return first, ok && r.FairSince(first)
	}
	since, found = again(p.states, r.Hasher.Hash(nil))
	if found {
		return since, true, true
	}
	since, found = again(p.places, r.Hasher.Control())
	return since, false, found && p.looks > patience
}

// stand schedules fairly until a call returns, or it is proved that the moves since some time can repeat for ever.
func (s *sampler) stand() (since int, found bool) {
	const longestInProgram = 400 // steps; a program's work has no returns to show for it, so random moves resume
	var seen repetition
	if !s.c.Program {
		s.hastener = schedule.Hastener{}
	}
	cells := s.Machine.Heap.Live()
	for start := s.Time; s.going() && s.Progress <= start && (!s.c.Program || s.Time-start <= longestInProgram); {
		id, count := s.LongestIdle(false)
		if count == 0 {
			return s.Time, true
		}
		since, exact, found := seen.look(s.Run, count)
		if found && exact {
			return since, true
		}
		if found && s.hastener.Due(s.Run) {
			lap, _ := schedule.LapOf(s.Moves[since:])
			if s.hastener.Try(s.Run, lap, func() bool { return s.Stalls(s.Moves[since:]) }) {
				return since, true
			}
			s.races.reset()
			if s.Skipped > 0 {
				seen = repetition{}
				start = s.Time
			}
		}
		s.move(draw(s.random, id))
		s.watchGrowth(cells, id)
	}
	return 0, false
}

// watchGrowth suspects a crash, and ends the run, once a stack or the heap has grown far with no call
// returning. Following that to the machine's limit is dear, and is better done once than in every run.
func (s *sampler) watchGrowth(cellsBefore, id int) {
	const deep, large = 1000, 1 << 14 // frames, and cells
	if s.Machine.Depth(id) >= deep || s.Machine.Heap.Live() >= cellsBefore+large {
		s.suspectRunaway(id)
	}
}

// watchDepth does the same, in any style of run, before a crowd's stacks have all grown to the limit. That would take hundreds of megabytes.
func (s *sampler) watchDepth(id int) {
	const mostFrames = 2 * budget.Depth
	if s.Machine.Depth(id)*len(s.Statuses) > mostFrames {
		s.suspectRunaway(id)
	}
}

func (s *sampler) suspectRunaway(id int) {
	if s.Machine.Halted() || s.c.Program || s.booting {
		return
	}
	s.ended = true
	if s.c.runaway == nil {
		s.c.runaway = &schedule.Witness{Claim: schedule.CrashClaim, Rules: s.Rules, Path: slices.Clone(s.Moves), Victim: id, Runaway: true}
	}
}

func (s *sampler) judgeStandstill(since int) {
	still := s.Since(since)
	if s.Machine.Program.Demo && since < s.Time && !schedule.Ended(s.Statuses) {
		s.judgeEndless(since)
	}
	still.Deeds.Worked = math.MaxUint64 // one lap can't show that a goroutine never works
	still.Closed = since == s.Time || !s.c.Program || s.staysBlocked()
	s.c.Judge(s.Machine, still, func(claim schedule.Claim, victim int) {
		s.suspect(schedule.Witness{Claim: claim, Loop: slices.Clone(s.Moves[since:]), Victim: victim}, since)
	})
}

// staysBlocked reports whether a long random run, which is then undone, frees no blocked goroutine.
// The run that never frees it is real either way: this only tells a deadlock from a livelock.
func (s *sampler) staysBlocked() bool {
	const steps = 2000
	defer s.races.reset()
	return s.Trial(func(trial *schedule.Run) bool {
		for trial.Time < steps && !s.Spent() {
			id := anyone(trial, s.random)
			if id < 0 {
				return false
			}
			if id < len(s.Statuses) && s.Statuses[id].Activity == machine.Blocked && !s.Statuses[id].Daemon {
				return false
			}
			trial.Step(draw(s.random, id))
		}
		return true
	})
}

// serve schedules fairly, with clients that never stop, until the run repeats: a call that has been pending all the way round starves.
func (s *sampler) serve() {
	const longest, mostProofs = 4000, 3 // steps, and attempts
	var seen repetition
	for start, proofs := s.Time, 0; s.going() && s.Time-start < longest && proofs < mostProofs; {
		id, count := s.LongestIdle(true)
		if count == 0 || s.Since(s.Time).Next() >= 0 {
			return
		}
		if len(s.move(draw(s.random, id)).Returns) == 0 {
			continue
		}
		since, exact, found := seen.look(s.Run, 1)
		victim := s.starving(since)
		if !found || victim < 0 && !exact && s.Time-start < longest/8 {
			continue
		} else if victim < 0 {
			return
		}
		proofs++
		lap, _ := schedule.LapOf(s.Moves[since:])
		if _, endless := loop.Endless(s.Stepper, lap); endless {
			claim := schedule.Claim{Property: s.Machine.Call(s.Statuses[victim].Call).Starvation, Kind: finding.Starvation}
			s.suspect(schedule.Witness{Claim: claim, Loop: slices.Clone(s.Moves[since:]), Victim: victim}, s.Time)
			proofs = mostProofs
		}
		s.races.reset()
	}
}

// starving gives a goroutine whose call must not starve, and has been pending since a time, or -1.
func (s *sampler) starving(since int) int {
	for id, status := range s.Statuses {
		if s.Machine.Call(status.Call).Starvation != "" && s.Records[id].Returned <= since {
			return id
		}
	}
	return -1
}
