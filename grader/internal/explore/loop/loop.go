// Package loop reasons about a lap: a list of moves that is made again and again.
// It can prove that the lap goes on for ever, or skip laps exactly, although
// counters keep the state from repeating.
//
// Both rest on one induction. Each cell of the state is taken to be constant, or
// to move by a constant in each lap, or to be unknown. One lap is run with those
// descriptions in place of the values, and must end in a state that fits them
// again, one lap on. Then so must every later lap, up to the first at which a
// comparison would come out differently or a number would wrap: the horizon.
//
// Which cells move, and by how much, is guessed from a real lap. A wrong guess
// only makes the induction fail.
package loop

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
)

// Lap is a list of moves.
type Lap []reduce.Move

// Times is the lap made n times over.
func (lap Lap) Times(n int) Lap { return slices.Repeat(lap, n) }

// A remainder or an index that goes round may take several laps to come back.
// Every period up to shortPeriods is tried, and then those that the code's
// remainders suggest, as long as the whole has at most longestPeriod moves.
const shortPeriods, longestPeriod = 6, 1 << 16

// tryPeriods calls try with multiples of a lap until it succeeds.
func tryPeriods(s *reduce.Stepper, lap Lap, try func(*induction) bool) bool {
	periods := make([]int, shortPeriods)
	for i := range periods {
		periods[i] = i + 1
	}
	start := s.Machine.Save(nil)
	for i := 0; i < len(periods) && !s.Spent(); i++ {
		in := &induction{s: s, lap: lap.Times(periods[i]), start: start}
		if try(in) {
			return true
		}
		s.Machine.Restore(start)
		if in.broken {
			return false
		}
		next := periods[i] * in.multiple
		if next > shortPeriods && next*len(lap) <= longestPeriod && !slices.Contains(periods, next) {
			periods = slices.Insert(periods, i+1, next)
		}
	}
	return false
}

// Endless reports whether it can prove that, from the stepper's state, a lap can be made for
// ever with no crash. If so it gives the multiple of the lap, each repetition of which has the
// same returns, the same choices, and the same goroutines ready at each move. The state is left as it was.
//
// A lap counts as endless if it ends only after 2⁴⁸ repetitions, or when a number of 32 bits or more wraps after 2²⁴.
func Endless(s *reduce.Stepper, lap Lap) (period Lap, proved bool) {
	defer quietly(s)()
	proved = tryPeriods(s, lap, func(in *induction) bool {
		period = in.lap
		return in.endless()
	})
	return period, proved
}

// Skip makes as many laps as it can prove to be alike, at once, and gives their number. It gives 0,
// and leaves the state as it was, if there is no such proof or no end to them. The state is exact.
func Skip(s *reduce.Stepper, lap Lap) (laps int64) {
	defer quietly(s)()
	tryPeriods(s, lap, func(in *induction) bool {
		laps = in.skip() * int64(len(in.lap)/len(lap))
		return laps > 0
	})
	return laps
}

// quietly keeps trial runs from whoever watches the machine, until its result is called.
func quietly(s *reduce.Stepper) (resume func()) {
	m := s.Machine
	observe, slack, off := m.Observe, s.Slack, s.Off
	m.Observe = nil
	s.Off &^= reduce.Prints // the prints of laps that are skipped are never made
	if len(m.Pins) > 0 {
		s.Slack = 1 << 30 // the pins are not restored with the state, so nothing may move
	}
	return func() {
		m.Observe = observe
		s.Slack = slack
		s.Off = off
	}
}

// CanMove reports whether a goroutine can make a move.
func CanMove(statuses []machine.Status, id int) bool {
	if id >= len(statuses) {
		return false
	}
	activity := statuses[id].Activity
	return activity == machine.Ready || activity == machine.Resting || activity == machine.Settling || activity == machine.Sleeping
}
