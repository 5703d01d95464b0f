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
	if !still.Closed && (len(b.abstracted) > 0 || m.Program.Timers && !m.Program.IdleClock) {
		still.Closed = true
		b.Judge(m, still, func(claim schedule.Claim, _ int) { b.doubts[claim] = true })
	}
}

// expanded lists the expanded states from first on that pass a test.
func (b *breadthFirst) expanded(first int32, test func(int32) bool) []int32 {
	states := make([]int32, 0, b.next-first)
	for state := first; state < b.next; state++ {
		if test(state) {
			states = append(states, state)
		}
	}
	return states
}

// findStandstills examines the states expanded since it last ran for fair cycles in which no call returns
// and the idle clock stands still. None can take in an older state, which leads to newer ones only
// by a release. A cycle in which that clock moves can, so all states are examined for those.
func (b *breadthFirst) findStandstills(meter *budget.Meter) {
	b.findCycles(b.settled, false, meter)
	if b.releases.ticked {
		b.findCycles(0, true, meter)
	}
	if !meter.Spent() {
		b.settled = b.next
		b.releases.unjudged = false
	}
}

func (b *breadthFirst) findCycles(first int32, ticking bool, meter *budget.Meter) {
	b.graph.FindCycles(graph.Cycles{
		States: b.expanded(first, func(int32) bool { return true }),
		Keep: func(e graph.Edge) bool {
			did := b.graph.Effect(e)
			return len(did.Returns) == 0 && !did.Release && !did.Finite && (ticking || !did.Ticked)
		},
		Visit: func(c *graph.Component) {
			if c.Ticking == ticking {
				b.judgeCycle(c)
			}
		},
		Meter: meter,
	})
}

func (b *breadthFirst) standstill(c *graph.Component, state int32) schedule.Standstill {
	return schedule.Standstill{Statuses: b.graph.Statuses(state), Moving: c.Moving, Closed: c.Closed, Ticking: c.Ticking, Deeds: c.Deeds}
}

func (b *breadthFirst) judgeCycle(c *graph.Component) {
	nearest := slices.Min(c.States)
	if b.Origin.Program.Demo && !schedule.Ended(b.graph.Statuses(nearest)) {
		b.unreturned = append(b.unreturned, c) // what it means depends on whether the program can end
		return
	}
	b.judge(b.standstill(c, nearest), suspect{state: nearest, cycle: c})
	for _, state := range c.States {
		r := release{state, b.standstill(c, state).Next()}
		if r.goroutine >= 0 && b.releases.cycles[r] == nil {
			b.releases.due = append(b.releases.due, r)
			b.releases.cycles[r] = c
		}
	}
}

// mostAtWork is the most goroutines of one state that are alive. In a scenario only its clients count, and main only in a call.
func (b *breadthFirst) mostAtWork() (most int) {
	for _, statuses := range b.graph.AllStatuses() {
		count := 0
		for id, status := range statuses {
			counts := b.Program || status.Client && (id > 0 || status.Call != 0)
			if counts && status.Activity != machine.Done && !status.Daemon {
				count++
			}
		}
		most = max(most, count)
	}
	return most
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

// findBlocking looks for a state in which a lock-free call is blocked, and for
// a cycle, fair or not, in which it moves and no call returns.
func (b *breadthFirst) findBlocking(victim int, meter *budget.Meter) {
	states := b.expanded(0, func(state int32) bool { return b.call(state, victim).LockFree != "" })
	claimAt := func(state int32) schedule.Claim {
		return schedule.Claim{Property: b.call(state, victim).LockFree, Kind: finding.Blocking}
	}
	for _, state := range states {
		if b.graph.Status(state, victim).Activity == machine.Blocked {
			b.suspect(claimAt(state), suspect{state: state, victim: victim})
		}
	}
	// A call that spins while all others stand still teaches most, so such cycles are sought first.
	for _, alone := range []bool{true, false} {
		found := false
		b.graph.FindCycles(graph.Cycles{
			States: states,
			Keep: func(e graph.Edge) bool {
				did := b.graph.Effect(e)
				return len(did.Returns) == 0 && !did.Finite && (!alone || int(e.Goroutine) == victim)
			},
			Unfair: true,
			Visit: func(c *graph.Component) {
				if nearest := slices.Min(c.States); victim < len(c.Moving) && c.Moving[victim] {
					found = true
					b.suspect(claimAt(nearest), suspect{state: nearest, cycle: c, victim: victim})
				}
			},
			Meter: meter,
		})
		if found {
			return
		}
	}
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
