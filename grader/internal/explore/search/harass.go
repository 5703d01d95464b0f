package search

import (
	"math/rand/v2"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
)

// harass is the style that makes one victim lose every race: between any two of its steps,
// another goroutine completes a whole call. That takes a retry loop to its limit.
type harass struct {
	bursts
	// owed says that the victim has its step next.
	owed          bool
	victim, rival int
	since         int // the rival's first step
}

func (s *harass) pick(r *schedule.Run, random *rand.Rand) (schedule.Move, bool) {
	for s.victim < len(r.Statuses)-1 && (s.victim == 0 || r.Statuses[s.victim].Activity == machine.Done) {
		s.victim++ // main only starts the others
	}
	if r.Time-max(s.busy, r.Progress) > quiet(r) {
		return schedule.Move{}, false
	}
	const longestCall = 24 // steps; a rival that takes longer is waiting for the victim
	if (s.owed || r.Time-s.since > longestCall) && canRun(r.Statuses, s.victim) {
		s.owed = false
		s.since = r.Time
		return s.move(r, random, s.victim), true
	}
	for range r.Statuses {
		if onlyMover(r.Statuses, s.rival) {
			break // it has no one to race, and bursts is quicker to see that it spins
		}
		if s.rival != s.victim && canRun(r.Statuses, s.rival) {
			return s.move(r, random, s.rival), true
		}
		s.rival = (s.rival + 1) % len(r.Statuses)
	}
	return s.bursts.pick(r, random)
}

func (s *harass) saw(move schedule.Move, result *reduce.Result) {
	s.bursts.saw(move, result)
	s.owed = s.owed || len(result.Returns) > 0 && int(move.Goroutine) != s.victim
}
