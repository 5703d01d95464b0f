package schedule

import (
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/finding"
)

// Walk is a run whose moves a person chooses.
type Walk struct {
	problem Problem
	run     *Run
	found   []*Witness
}

// Walk makes some moves from the start.
func (p Problem) Walk(rules reduce.Rules, meter *budget.Meter, moves []Move) *Walk {
	w := &Walk{problem: p, run: p.Exact(rules, meter)}
	w.run.Recording = true
	for _, move := range moves {
		w.Take(move)
	}
	return w
}

// Take makes one of the Options.
func (w *Walk) Take(move Move) {
	result := w.run.Step(move)
	for _, claim := range w.problem.Claims(result) {
		found := w.witness(claim, 0)
		found.Crash = result.Crash
		w.found = append(w.found, found)
	}
	if victim := w.run.Overtaken; victim >= 0 {
		call := w.run.Machine.Call(w.run.Statuses[victim].Call)
		w.found = append(w.found, w.witness(Claim{call.Overtaking, finding.Overtaking}, victim))
	}
}

func (w *Walk) witness(claim Claim, victim int) *Witness {
	return &Witness{Claim: claim, Rules: w.run.Rules, Path: slices.Clip(w.run.Moves), Victim: victim}
}

// Options lists the moves that can be made.
func (w *Walk) Options() (moves []Move) {
	const most = 8 // for one goroutine, so that they fit on a screen
	for id, status := range w.run.Statuses {
		move, options := MoveOf(id), 0
		waits := status.Activity == machine.Settling || status.Activity == machine.Sleeping
		if !w.run.Can(move) || waits && (id != w.run.Since(w.run.Time).Next() || !w.standsStill()) {
			continue
		}
		w.run.Trial(func(trial *Run) bool {
			options = trial.Step(move).Options
			return true
		})
		for ; int(move.Choice) < min(options, most); move.Choice++ {
			moves = append(moves, move)
		}
	}
	return moves
}

// standsStill reports whether taking turns leads to a state that has been seen before, with no call returning.
func (w *Walk) standsStill() bool {
	const glance = 2000 // moves
	return w.run.Trial(func(r *Run) bool {
		r.Recording = true
		seen := map[uint64]int{}
		var hastener Hastener
		for r.Time < glance && r.Progress == 0 && len(r.Statuses) > 0 {
			id, ready := r.LongestIdle(false)
			if ready == 0 {
				return true
			}
			control := r.Hasher.Control()
			if since, again := seen[control]; !again {
				seen[control] = r.Time
			} else if lap, ok := LapOf(r.Moves[since:]); ok && r.FairSince(since) && hastener.Due(r) {
				if hastener.Try(r, lap, func() bool { return r.Stalls(r.Moves[since:]) }) {
					return true
				}
				clear(seen)
			}
			r.Step(MoveOf(id))
		}
		return false
	})
}

// Witnesses gives the first failure of each kind so far, and those of the present state.
func (w *Walk) Witnesses() (all []*Witness) {
	add := func(x *Witness) {
		if !slices.ContainsFunc(all, func(other *Witness) bool { return other.Claim == x.Claim }) {
			all = append(all, x)
		}
	}
	for _, x := range w.found {
		add(x)
	}
	options := w.Options()
	for i, first := range options {
		for _, second := range options[:i] {
			racers := [2]Move{second, first}
			if _, _, found := w.run.Racing(racers); found {
				x := w.witness(RaceClaim, 0)
				x.Racers = racers
				add(x)
			}
		}
	}
	if _, ready := w.run.LongestIdle(false); ready == 0 {
		w.problem.Judge(w.run.Machine, w.run.Since(w.run.Time), func(claim Claim, victim int) { add(w.witness(claim, victim)) })
	}
	return all
}
