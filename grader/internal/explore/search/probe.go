package search

import (
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/coarse"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
)

// probe makes random runs with clients that never stop, to see which counters grow.
func (c *Case) probe(meter *budget.Meter) *coarse.Profile {
	if c.profile != nil {
		return c.profile
	}
	// One burst in so many is long, which lets a spinner count far. In all there are enough for a count of calls to pass 128.
	const longEvery, longBurst, steps = 48, 200, 6000
	c.profile = coarse.NewProfile(c.Origin.Program)
	s := reduce.NewStepper(c.Origin, c.Rules(budget.HeuristicTurns), meter)
	s.Off |= reduce.ReadOnly
	c.profile.Attach(s)
	start, random := s.Machine.Save(nil), rand.New(rand.NewPCG(0, seedStream))
	r := schedule.NewRun(s)
	for made := 0; made < steps && !s.Spent(); made++ {
		id := anyone(r, random)
		if id < 0 {
			s.Machine.Restore(start)
			r = schedule.NewRun(s)
			continue
		}
		burst := 1
		if random.IntN(longEvery) == 0 {
			burst = longBurst
		}
		for states := []uint64(nil); burst > 0 && r.Can(schedule.MoveOf(id)) && !s.Spent(); burst-- {
			returned := len(r.Step(draw(random, id)).Returns) > 0
			made++
			if s.Machine.Halted() {
				break
			}
			state := s.Hasher.Hash(c.profile)
			if returned || slices.Contains(states, state) {
				break // it spins, and counts nothing
			}
			states = append(states, state)
		}
	}
	c.profile.Refocus()
	return c.profile
}

// anyone picks a goroutine that can move, or gives -1. It seldom releases a client from check.Settle while others can.
func anyone(r *schedule.Run, random *rand.Rand) int {
	const releaseEvery = 32
	var ids []int
	for id := range r.Statuses {
		if canRun(r.Statuses, id) {
			ids = append(ids, id)
		}
	}
	if settler := schedule.Settler(r.Statuses); len(ids) == 0 || settler >= 0 && random.IntN(releaseEvery) == 0 {
		return settler
	}
	return ids[random.IntN(len(ids))]
}
