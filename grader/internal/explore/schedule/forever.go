package schedule

import (
	"slices"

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
// test. A back-off may first have to reach its cap, and a count its limit. If laps had to be
// skipped for that, the loop may look different afterwards, and lead is the way to there.
func (r *Run) forEver(moves []Move, attempts int, test func(lap *Run) bool) (lead []Move, proved bool) {
	sound := func(moves []Move) bool {
		lap := NewRun(r.Stepper)
		defer r.look()
		for _, move := range moves {
			if _, ok := lap.follow(move); !ok || r.Machine.Halted() {
				return false
			}
		}
		return test(lap)
	}
	lap, plain := LapOf(moves)
	var made []Move
	for attempt := range attempts {
		before := r.Hasher.Hash(nil)
		for range 1 << attempt {
			if !sound(moves) {
				return nil, false
			}
			made = append(made, moves...)
			if r.Hasher.Hash(nil) == before {
				return lead, true
			}
		}
		if !plain {
			continue
		}
		if period, ok := loop.Endless(r.Stepper, lap); ok {
			return lead, sound(slices.Repeat(moves, len(period)/len(lap)))
		}
		if attempt == attempts-1 || slices.ContainsFunc(moves, func(move Move) bool { return move.Standstill != nil }) {
			break
		}
		skip := Move{Move: lap[0], Skip: &lap}
		r.Step(skip)
		if r.Skipped > 0 {
			made = append(made, skip)
			lead = slices.Clone(made)
		}
	}
	return nil, false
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
