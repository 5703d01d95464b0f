package schedule

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/loop"
)

// Stalls reports whether it can prove that some moves, repeated for ever from
// the present state, are a fair run in which no call returns. The state is left as it was.
func (r *Run) Stalls(moves []Move) bool {
	return r.Trial(func(trial *Run) bool {
		_, proved := trial.forEver(moves, 1, fairly(func(lap *Run) bool { return lap.Progress == 0 }))
		return proved
	})
}

// fairly adds to a test of a lap that the lap is fair.
func fairly(test func(lap *Run) bool) func(lap *Run) bool {
	return func(lap *Run) bool { return lap.FairSince(0) && test(lap) }
}

// patientAttempts is how often a confirmation tries for a proof. There are twice as many
// laps before each, so that a number that doubles has overflowed by the last.
const patientAttempts = 8

// forEver proves that some moves can be repeated for ever, and that each time they pass a
// test. A back-off may first have to reach its cap, and a count its limit. The first laps, or
// those before a skip, may pass through other code than the rest, and lead is the way past them.
func (r *Run) forEver(moves []Move, attempts int, test func(lap *Run) bool) (lead []Move, proved bool) {
	var made []Move
	var routes []route // of the laps since the last skip
	sound := func(laps int) bool {
		lap := NewRun(r.Stepper)
		defer r.look()
		for range laps {
			taken, ok := lap.followLap(moves)
			if !ok {
				return false
			}
			routes = append(routes, taken)
			made = append(made, moves...)
		}
		return test(lap)
	}
	// settled gives the lead, once the last few laps are known to repeat.
	settled := func(repeating int) []Move {
		late := routes[len(routes)-repeating:]
		first := len(routes) - repeating
		for first > 0 && slices.ContainsFunc(late, routes[first-1].equal) {
			first--
		}
		return made[:len(made)-(len(routes)-first)*len(moves)]
	}
	lap, plain := LapOf(moves)
	for attempt := range attempts {
		before := r.Hasher.Hash(nil)
		for laps := range 1 << attempt {
			if !sound(1) {
				return nil, false
			}
			if r.Hasher.Hash(nil) == before {
				return settled(laps + 1), true
			}
		}
		if !plain {
			continue
		}
		if period, ok := loop.Endless(r.Stepper, lap); ok {
			laps := len(period) / len(lap)
			if !sound(laps) {
				return nil, false
			}
			return settled(laps), true
		}
		if attempt == attempts-1 || slices.ContainsFunc(moves, func(move Move) bool { return move.Standstill != nil }) {
			break
		}
		skip := Move{Move: lap[0], Skip: &lap}
		r.Step(skip)
		if r.Skipped > 0 {
			made = append(made, skip)
			routes = nil
		}
	}
	return nil, false
}

// route is the instruction that each move of a lap starts from.
type route []*code.Instr

func (a route) equal(b route) bool { return slices.Equal(a, b) }

// followLap makes some moves, if they could really come next and the program outlasts them.
func (r *Run) followLap(moves []Move) (taken route, ok bool) {
	for _, move := range moves {
		if int(move.Goroutine) >= len(r.Statuses) {
			return nil, false
		}
		taken = append(taken, r.Machine.Next(int(move.Goroutine)))
		if _, ok := r.follow(move); !ok || r.Machine.Halted() {
			return nil, false
		}
	}
	return taken, true
}

// Hastener gets a run through loops that count. It is shown each lap that the run seems to be repeating.
type Hastener struct {
	attempts int
	// patience is how many moves to let pass after an attempt that fails, and next is when they have.
	patience, next int
}

// Due reports whether it is time for another attempt.
func (h *Hastener) Due(r *Run) bool { return r.Time >= h.next }

// Try skips laps if it can, and now and then tries to prove them endless instead, which it reports.
func (h *Hastener) Try(r *Run, lap loop.Lap, endless func() bool) bool {
	h.attempts++
	// Nested loops take many skips, so only some attempts pay for a proof.
	if (h.patience > 0 || h.attempts&(h.attempts-1) == 0) && endless() {
		return true
	}
	r.Step(Move{Move: lap[0], Skip: &lap})
	if r.Skipped > 0 {
		const settling = 3 // laps; the one at the horizon is unlike the rest
		h.patience = 0
		h.next = r.Time + settling*len(lap)
		return false
	}
	const leastPatience = 32 // laps, which is about what the attempt has cost
	h.patience = max(4*h.patience, leastPatience*len(lap))
	h.next = r.Time + h.patience
	return false
}

// Endless gives the test, for a Hastener, of whether a lap can go on for ever, fairly or not.
func (r *Run) Endless(lap loop.Lap) func() bool {
	return func() bool {
		_, proved := loop.Endless(r.Stepper, lap)
		return proved
	}
}
