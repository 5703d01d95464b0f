package reduce

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
)

// A goroutine may compute for ever with no operation, as in a spin on a plain
// variable. So its step also ends after Rules.Turns turns, or sooner if its
// state comes again. That assumes nothing: the goroutine is still ready, and a
// loop that it can't leave is a cycle among the states, like any other.

// computation watches one goroutine's part in a step for a state that repeats (Brent, 1980).
type computation struct {
	turns        int
	mark         uint64 // the hash of its innermost frame, at a look
	looks, power int
	states       []uint64 // whole states in which that frame was as marked
}

func (s *Stepper) computesOn() bool {
	const mostStates = 16 // hashing a whole state is dear, and a short cycle is what matters
	c := &s.step.computing
	c.turns += machine.ComputeTurns
	top := s.Machine.Top(s.step.running)
	if top == c.mark && len(c.states) < mostStates {
		state := s.Hasher.Hash(nil)
		if slices.Contains(c.states, state) {
			return false
		}
		c.states = append(c.states, state)
	}
	c.looks++
	if c.looks >= c.power {
		c.mark = top
		c.looks = 0
		c.power = 2*c.power + 1
	}
	return c.turns < s.Turns
}
