package search

import (
	"context"
	"io"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// Walk is a run whose moves a person chooses.
type Walk struct {
	problem   Problem
	knowledge *machine.Knowledge
	*run
	found []*Witness
}

// Learn finds which variables race, so that a walk can switch goroutines at them.
func Learn(problem Problem) *machine.Knowledge {
	s := NewExhaustive(problem)
	s.Run(context.Background(), Budget{States: 5000, Work: 20 << 20})
	return s.knowledge
}

// NewWalk makes some moves from the start.
func NewWalk(problem Problem, knowledge *machine.Knowledge, moves []Move) *Walk {
	w := &Walk{problem: problem, knowledge: knowledge, run: newRun(problem.Origin.Start(knowledge.Clone()), 0)}
	for _, move := range moves {
		w.Take(move)
	}
	return w
}

// Take makes one of the Options.
func (w *Walk) Take(move Move) {
	result := w.step(move)
	for _, claim := range claims(result) {
		found := w.witness(claim, 0)
		found.Crash, w.found = result.Crash, append(w.found, found)
	}
	if w.exceeded >= 0 {
		w.found = append(w.found, w.witness(Claim{w.call.Overtaking, finding.Overtaking}, w.exceeded))
	}
}

func (w *Walk) witness(claim Claim, victim int) *Witness {
	return &Witness{Property: claim.Property, Kind: claim.Kind, Knowledge: w.knowledge, Path: slices.Clip(w.moves), Victim: victim}
}

// Options lists the moves that can be made.
func (w *Walk) Options() (moves []Move) {
	const glance, most = 1 << 17, 8
	saved := w.m.Save(nil)
	for id, status := range w.statuses {
		move := Move{Goroutine: int32(id)}
		if !w.can(move) || status.Activity == machine.Settling && (id != settler(w.statuses) || !staysStill(w.m, -1, glance)) {
			continue
		}
		options := w.m.Step(move).Options
		w.m.Restore(saved)
		for ; int(move.Choice) < min(options, most); move.Choice++ {
			moves = append(moves, move)
		}
	}
	return moves
}

// Witnesses gives the first failure of each kind so far, and those of the present state.
func (w *Walk) Witnesses() (all []*Witness) {
	add := func(x *Witness) {
		if !slices.ContainsFunc(all, func(other *Witness) bool { return other.Claim() == x.Claim() }) {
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
			if _, _, found := Racing(w.m, racers); found && first.Goroutine != second.Goroutine {
				x := w.witness(Claim{finding.RaceFree, finding.Race}, 0)
				x.Racers = racers
				add(x)
			}
		}
	}
	if _, ready := w.longestIdle(false); ready == 0 {
		standstill{statuses: w.statuses}.judge(w.m, func(claim Claim, victim int) { add(w.witness(claim, victim)) })
	}
	return all
}

// Execute schedules a program fairly until main returns. It gives the reason if it doesn't.
func Execute(problem Problem, output io.Writer, work int64) string {
	r := newRun(problem.Origin.Start(problem.knowledge()), 0)
	r.forgetful, r.m.Output = true, output
	for len(r.statuses) > 0 && r.statuses[0].Activity != machine.Done {
		id, ready := r.longestIdle(false)
		switch {
		case ready == 0:
			return "fatal error: all goroutines are asleep - deadlock!"
		case r.m.Work > work:
			return "the run is too long"
		}
		if crash := r.step(r.draw(id)).Crash; crash != nil {
			return crash.Message
		}
	}
	return ""
}
