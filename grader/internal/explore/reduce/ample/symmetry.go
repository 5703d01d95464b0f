package ample

import "example.com/synclab/grader/internal/explore/reduce"

// Symmetry: states that differ only in which goroutine has which id are one (Ip and Dill, 1996).
// So of goroutines that are just the same, only one need move.
//
// Argument: no value in a program holds an id, and queues hold places, not ids. So exchanging two
// ids maps each run to a run with the same steps. Main keeps its id, since verdicts speak of it.
//
// Condition: see Applies. The way by which a state was first reached is a real run, but other ways
// through the graph exchange ids as they go.

// twinOf gives the first goroutine of this state that has a key, unless that is this one or main.
func (c *Chooser) twinOf(id int, key uint64) int16 {
	if id == 0 || !c.on(reduce.Symmetry) {
		return 0
	}
	first, known := c.firsts[key]
	if !known {
		c.firsts[key] = id
	}
	return int16(first)
}

func (s *situation) twins() (twins map[int]int) {
	for id, p := range s.members {
		if p.twin == 0 {
			continue
		}
		if twins == nil {
			twins = map[int]int{}
		}
		twins[int(p.twin)] = id
	}
	return twins
}

// Step is a step in a cycle, by the situation that it starts from.
type Step struct {
	From      Situation
	Goroutine int
}

// Starved gives the test of whether a fair run that stays among some steps could keep coming back to a situation.
// It couldn't if a goroutine can move there, and none of the steps is from that goroutine's node. That
// doesn't depend on ids. Nor does it on the order of steps that commute: a goroutine that stops for good
// in a fair run is blocked for good, and then it is in any such order, since the uses of what it awaits don't commute.
func (c *Chooser) Starved(steps []Step) func(Situation) bool {
	var moved nodeSet
	for _, step := range steps {
		moved.add(c.situations[step.From].members[step.Goroutine].node)
	}
	return func(s Situation) bool {
		for _, p := range c.situations[s].members {
			if p.standing == enabled && !moved.has(p.node) {
				return true
			}
		}
		return false
	}
}
