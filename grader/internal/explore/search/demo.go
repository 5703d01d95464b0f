package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/graph"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
)

// A fair cycle in which main never returns is a finding if the program can end. If it can't, it runs
// for ever by design, and the findings are the goroutines that can never move again, or can only spin.

// noteEnd records that the exact machine has run the program to its end.
func (c *Case) noteEnd() {
	c.ends = true
	c.Found = slices.DeleteFunc(c.Found, func(w *schedule.Witness) bool { return w.Endless })
}

// stands reports whether a witness suits what is known of whether the program can end.
func (c *Case) stands(w *schedule.Witness) bool {
	if !c.Origin.Program.Demo || len(w.Loop) == 0 || w.Claim != schedule.DeadlockClaim && w.Claim != schedule.LivelockClaim {
		return true
	}
	return w.Endless != c.ends
}

// judgeDemo judges the cycles in which main has yet to return.
func (b *breadthFirst) judgeDemo(meter *budget.Meter) {
	if !b.Origin.Program.Demo {
		return
	}
	b.seekEnd(meter)
	for _, c := range b.unreturned {
		nearest := slices.Min(c.States)
		if b.ends {
			b.judge(b.standstill(c, nearest), suspect{state: nearest, cycle: c})
		} else if c.Closed {
			b.judgeEndless(c, nearest, meter)
		}
	}
	if !b.ends && (len(b.abstracted) > 0 || b.Origin.Program.Timers) {
		b.doubtEndless(meter)
	}
}

// seekEnd has the exact machine follow the ways to the first few states in which the program has ended.
func (b *breadthFirst) seekEnd(meter *budget.Meter) {
	const tries = 4
	ended := b.expanded(0, func(state int32) bool { return schedule.Ended(b.graph.Statuses(state)) })
	for _, state := range ended[:min(len(ended), tries)] {
		if b.ends || len(b.unreturned)+len(b.Found) == 0 {
			return
		}
		if b.Ends(b.stepper.Frozen(), slices.Concat(b.prefix, b.moves(0, b.graph.FirstWay(state), meter)), b.confirming) {
			b.noteEnd()
		}
	}
	if len(ended) > 0 && !b.ends && len(b.unreturned) > 0 {
		b.partial = "whether the program can end could not be settled"
	}
}

func (b *breadthFirst) judgeEndless(c *graph.Component, state int32, meter *budget.Meter) {
	b.stepper.Spent()
	whole := b.stepper.Meter
	b.stepper.Meter = meter
	contents := b.recall(state)
	b.stepper.Meter = whole
	if contents == nil {
		b.stepper.Stale = false
		b.partial = "there were too many endless cycles to judge them all"
		return
	}
	b.stepper.Machine.Restore(contents)
	still := b.standstill(c, state)
	still.Endless = true
	b.Judge(b.stepper.Machine, still, func(claim schedule.Claim, victim int) {
		b.suspect(claim, suspect{state: state, cycle: c, victim: victim, endless: true})
	})
}

// doubtEndless looks for fair cycles in which a goroutine does no work. The abstraction
// may have added the way out of one, and then the program would be stuck in it.
func (b *breadthFirst) doubtEndless(meter *budget.Meter) {
	goroutines := 0
	for _, statuses := range b.graph.AllStatuses() {
		goroutines = max(goroutines, len(statuses))
	}
	for id := 1; id < goroutines && len(b.unreturned) > 0; id++ {
		b.graph.FindCycles(graph.Cycles{
			States: b.expanded(0, func(state int32) bool {
				status := b.graph.Status(state, id)
				return status.Activity != machine.Done && !status.Daemon
			}),
			Keep: func(e graph.Edge) bool { return !b.graph.Effect(e).Deeds.Works(id) },
			Visit: func(c *graph.Component) {
				switch {
				case c.Closed || c.Deeds.Works(id):
				case id < len(c.Moving) && c.Moving[id]:
					b.doubts[schedule.LivelockClaim] = true
				default:
					b.doubts[schedule.DeadlockClaim] = true
				}
			},
			Meter: meter,
		})
	}
}

// judgeEndless judges the lap since a time as that of a demo which can't end. The lap is
// real either way. A long random run from here, which is then undone, says who is stuck in it.
func (s *sampler) judgeEndless(since int) {
	const steps = 2000
	var still schedule.Standstill
	defer s.races.reset()
	endless := s.Trial(func(trial *schedule.Run) bool {
		for trial.Time < steps {
			id := anyone(trial, s.random)
			if id < 0 || s.Spent() || schedule.Ended(trial.Statuses) {
				return false
			}
			trial.Step(draw(s.random, id))
		}
		still = trial.Since(0)
		still.Deeds = trial.Deeds
		return true
	})
	if !endless {
		return
	}
	still.Statuses = s.Statuses
	still.Endless = true
	s.c.Judge(s.Machine, still, func(claim schedule.Claim, victim int) {
		s.suspect(schedule.Witness{Claim: claim, Loop: slices.Clone(s.Moves[since:]), Victim: victim, Endless: true}, since)
	})
}
