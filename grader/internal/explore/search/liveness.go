package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/graph"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
)

// judge suspects what a standstill would break.
func (b *breadthFirst) judge(still schedule.Standstill, where suspect) {
	m := b.stepper.Machine
	b.Judge(m, still, func(claim schedule.Claim, victim int) {
		where.victim = victim
		b.suspect(claim, where)
	})
	// An abstraction may add a way out that the program lacks.
	if !still.Closed && (len(b.abstracted) > 0 || m.Program.Timers) {
		still.Closed = true
		b.Judge(m, still, func(claim schedule.Claim, _ int) { b.doubts[claim] = true })
	}
}

// expanded lists the expanded states from first on that pass a test.
func (b *breadthFirst) expanded(first int32, test func(int32) bool) (states []int32) {
	for state := first; state < b.next; state++ {
		if test(state) {
			states = append(states, state)
		}
	}
	return states
}

// findStandstills examines the states expanded since it last ran for fair
// cycles in which no call returns. None can take in an older state, which
// leads to newer ones only by releasing a client.
func (b *breadthFirst) findStandstills(meter *budget.Meter) {
	b.graph.FindCycles(graph.Cycles{
		States: b.expanded(b.settled, func(int32) bool { return true }),
		Keep: func(e graph.Edge) bool {
			did := b.graph.Effect(e)
			return len(did.Returns) == 0 && !did.Release && !did.Finite
		},
		Visit: func(c *graph.Component) {
			nearest := slices.Min(c.States)
			b.judge(schedule.Standstill{Statuses: b.graph.Statuses(nearest), Moving: c.Moving, Closed: c.Closed}, suspect{state: nearest, cycle: c})
			for _, state := range c.States {
				if schedule.Settler(b.graph.Statuses(state)) >= 0 && b.releases.cycles[state] == nil {
					b.releases.due = append(b.releases.due, state)
					b.releases.cycles[state] = c
				}
			}
		},
		Meter: meter,
	})
	if !meter.Spent() {
		b.settled = b.next
	}
}

// callers is the number of goroutines that calls into the submission are made by.
func (b *breadthFirst) callers() (n int) {
	for _, statuses := range b.graph.AllStatuses() {
		for id, status := range statuses {
			if status.Call != 0 && !b.Program {
				n = max(n, id+1)
			}
		}
	}
	return n
}

func (b *breadthFirst) call(state int32, id int) machine.Call {
	return b.stepper.Machine.Call(b.graph.Status(state, id).Call)
}

// findStarvation looks for fair cycles in which others' calls return and a victim's doesn't.
func (b *breadthFirst) findStarvation(victim int, meter *budget.Meter) {
	b.graph.FindCycles(graph.Cycles{
		States: b.expanded(0, func(state int32) bool { return b.call(state, victim).Starvation != "" }),
		Keep: func(e graph.Edge) bool {
			did := b.graph.Effect(e)
			return (!did.Finite || int(e.Goroutine) != victim) &&
				!slices.ContainsFunc(did.Returns, func(r machine.Returned) bool { return r.Goroutine == victim })
		},
		Settlers: true,
		Visit: func(c *graph.Component) {
			if nearest := slices.Min(c.States); c.Progress {
				claim := schedule.Claim{Property: b.call(nearest, victim).Starvation, Kind: finding.Starvation}
				b.suspect(claim, suspect{state: nearest, cycle: c, victim: victim})
			}
		},
		Meter: meter,
	})
}

// findOvertaking looks for a path on which others enter more often than a waiting victim's bound.
func (b *breadthFirst) findOvertaking(victim int, meter *budget.Meter) {
	todo := b.expanded(0, func(state int32) bool { return b.graph.Status(state, victim).Waiting })
	if len(todo) == 0 {
		return
	}
	most, queued := make([]int32, b.graph.Len()), make([]bool, b.graph.Len())
	for _, state := range todo {
		queued[state] = true
	}
	for ; len(todo) > 0; todo = todo[1:] {
		state := todo[0]
		queued[state] = false
		meter.Charge(int64(len(b.graph.Out(state))))
		for _, e := range b.graph.Out(state) {
			n, waiting := 0, b.graph.Status(state, victim).Waiting
			if returns := b.graph.Effect(e).Returns; len(returns) > 0 {
				n, waiting = schedule.Overtakes(b.stepper.Machine, victim, b.graph.Status(state, victim), returns)
			}
			count := most[state] + int32(n)
			if n > 0 && int(count) > b.call(state, victim).Bound {
				b.suspect(schedule.Claim{Property: b.call(state, victim).Overtaking, Kind: finding.Overtaking}, suspect{state: state, victim: victim})
				continue
			}
			if !waiting || e.To == graph.Nowhere || count <= most[e.To] {
				continue
			}
			most[e.To] = count
			if !queued[e.To] {
				queued[e.To] = true
				todo = append(todo, e.To)
			}
		}
	}
}
