package reduce

import "example.com/synclab/grader/internal/explore/machine"

// ReadOnly: a read of a variable that no one writes joins the step before it.
//
// Argument: it gives the same value whenever it is made, and races with nothing.
//
// Condition: no variable of its class is written once there has been a second
// goroutine, but for objects that are still Private. Every write is checked,
// also those of a scenario, of a primitive, and of a goroutine that is alone again.

func (s *Stepper) joinsAsReadOnly(a *machine.Action) bool {
	if !s.on(ReadOnly) || a.Write || a.OnData {
		return false
	}
	c := s.classesOf(a)
	if c.known(s.Facts, written) {
		return false
	}
	s.assume(c, written)
	s.learn(a)
	return true
}
