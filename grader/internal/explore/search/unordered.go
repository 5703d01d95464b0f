package search

import (
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
)

// Unordered looks for races between accesses that only the idle clock keeps apart, as a race detector
// does: by vector clocks, in seeded runs. It then makes the run again without the first access
// and all that depends on it, so that both are next in one state, as if one goroutine were slow.
type Unordered struct{}

// Search implements Strategy.
func (Unordered) Search(c *Case, meter *budget.Meter) (report Report) {
	const mostRuns, mostSteps = 64, 20_000 // such a race is seldom rare
	rules := c.Rules(budget.HeuristicTurns)
	rules.Off |= reduce.ReadOnly | reduce.Private // every access must begin a step, even once the other goroutine has ended
	rules.Facts.Timed = true
	for ; report.Runs < mostRuns && !meter.Spent() && c.Witness(schedule.RaceClaim) == nil; report.Runs++ {
		o, random := newOrdering(c, rules, meter), rand.New(rand.NewPCG(uint64(report.Runs), seedStream))
		for o.Time < mostSteps && !o.Spent() {
			id := anyone(o.Run, random)
			if id < 0 {
				break
			}
			if earlier, raced := o.step(draw(random, id)); raced {
				c.confirmUnordered(o, earlier, meter)
				break
			}
		}
	}
	report.Limit = "schedules were only sampled"
	return report
}

// vector holds, by goroutine, the time of its latest step that something depends on.
type vector []int

func (v vector) at(id int) int {
	if id < len(v) {
		return v[id]
	}
	return 0
}

func (v vector) joined(other vector) vector {
	sum := make(vector, max(len(v), len(other)))
	for id := range sum {
		sum[id] = max(v.at(id), other.at(id))
	}
	return sum
}

// ordering is a run that keeps track of which steps depend on which. It takes any two uses of one thing to, unless both only read.
type ordering struct {
	*schedule.Run
	steps         []orderedStep // by time, less 1
	goroutines    map[int]vector
	reads, writes map[machine.Resource]vector
	// accesses holds those of each cell, since objects last moved.
	accesses map[uint32][]timedAccess

	uses    []machine.Use // of the step under way
	started []int
}

type orderedStep struct {
	move    schedule.Move
	after   vector
	started []int
	ticked  bool
}

type timedAccess struct {
	machine.Access
	goroutine, time int
}

func newOrdering(c *Case, rules reduce.Rules, meter *budget.Meter) *ordering {
	o := &ordering{
		Run: schedule.NewRun(reduce.NewStepper(c.Origin, rules, meter)), goroutines: map[int]vector{},
		reads: map[machine.Resource]vector{}, writes: map[machine.Resource]vector{}, accesses: map[uint32][]timedAccess{},
	}
	o.Machine.Track(o)
	return o
}

// Use implements machine.Tracker, as do the next three methods.
func (o *ordering) Use(_ int, use machine.Use)             { o.uses = append(o.uses, use) }
func (o *ordering) Started(_, child int)                   { o.started = append(o.started, child) }
func (o *ordering) Notice(machine.Notice, machine.Channel) {}
func (o *ordering) Silent(machine.Channel) bool            { return false }

// step makes a move, and gives the time of an earlier step that it races with.
func (o *ordering) step(move schedule.Move) (earlier int, raced bool) {
	id := int(move.Goroutine)
	released := o.Statuses[id].Activity == machine.Settling
	o.uses, o.started = o.uses[:0], nil
	result := o.Step(move)
	earlier = o.conflict(id, result)
	now := o.goroutines[id].joined(make(vector, id+1))
	now[id] = o.Time
	if result.Waited || released { // that everyone is blocked does order what they have done
		for _, v := range o.goroutines {
			now = now.joined(v)
		}
		for other := range o.goroutines {
			o.goroutines[other] = now
		}
	}
	onlyReads := func(use machine.Use) bool { return use.Mode&(machine.Reads|machine.ReadsOwn) != 0 }
	for _, other := range result.Woken {
		now = now.joined(o.goroutines[other])
	}
	for _, use := range o.uses {
		now = now.joined(o.writes[use.Resource])
		if !onlyReads(use) {
			now = now.joined(o.reads[use.Resource])
		}
	}
	for _, use := range o.uses {
		if onlyReads(use) {
			o.reads[use.Resource] = o.reads[use.Resource].joined(now)
		} else {
			o.writes[use.Resource] = now
		}
	}
	for _, other := range slices.Concat([]int{id}, result.Woken, o.started) {
		o.goroutines[other] = now
	}
	o.Machine.Heap.Work += int64((4 + 3*len(o.uses)) * (4 + len(now)))
	o.steps = append(o.steps, orderedStep{move, now, o.started, result.Ticked})
	return earlier, earlier > 0
}

// conflict records a step's accesses, and gives the time of an earlier one that nothing orders before them, or 0.
func (o *ordering) conflict(id int, result *reduce.Result) (earlier int) {
	for _, a := range result.Accesses {
		for address := a.Address; address < a.Address+a.Size; address++ {
			for _, old := range o.accesses[address] {
				if old.goroutine != id && old.Races(a.Access) && o.goroutines[id].at(old.goroutine) < old.time {
					earlier = old.time
				}
			}
			kept := slices.DeleteFunc(o.accesses[address], func(old timedAccess) bool {
				return old.goroutine == id && old.Write == a.Write && old.Atomic == a.Atomic
			})
			o.accesses[address] = append(kept, timedAccess{a.Access, id, o.Time})
			o.Machine.Heap.Work += 8 + int64(len(kept))
		}
	}
	if result.Moved {
		clear(o.accesses)
	}
	return earlier
}

// confirmUnordered makes the steps of a run that don't depend on an earlier one, which its last step races with.
func (c *Case) confirmUnordered(o *ordering, earlier int, meter *budget.Meter) {
	again := newOrdering(c, o.Rules, meter)
	again.Recording = true
	ids := map[int32]int32{0: 0} // a goroutine may get another id, since fewer are started
	for id := range again.Statuses {
		ids[int32(id)] = int32(id)
	}
	ready := func(move schedule.Move) (schedule.Move, bool) {
		move.Goroutine = ids[move.Goroutine]
		for again.Can(move) && again.Machine.Ticks(int(move.Goroutine)) && !again.Spent() {
			again.Step(move)
		}
		return move, again.Can(move)
	}
	slow, last := o.steps[earlier-1].move, len(o.steps)-1
	first := slow
	for i, step := range o.steps[:last] {
		if i == earlier-1 {
			first, _ = ready(slow)
		}
		if step.ticked || step.after.at(int(slow.Goroutine)) >= earlier {
			continue
		}
		move, ok := ready(step.move)
		if !ok {
			return
		}
		again.started = nil
		again.Step(move)
		for k, child := range again.started[:min(len(again.started), len(step.started))] {
			ids[int32(step.started[k])] = int32(child)
		}
	}
	if second, ok := ready(o.steps[last].move); ok {
		c.Confirm(&schedule.Witness{Claim: schedule.RaceClaim, Rules: o.Rules, Path: again.Moves, Racers: [2]schedule.Move{first, second}, Hasty: true})
	}
}
