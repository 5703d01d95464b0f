package reduce

import "example.com/synclab/grader/internal/explore/machine"

// Movers: an Unlock, a semaphore's Signal, a go statement and a goroutine's end
// join the step before them.
//
// Argument: each only lets others go on, so whatever another goroutine can do
// just before it, that goroutine can do just after it with the same result. They
// are left movers (Lipton, 1975), and a run can be reordered to make each at once.
//
// Conditions: no one can tell that it has yet to happen. For a release, that
// rules out TryLock, simulated priorities, a call that keeps track of its
// waiting, and a plain access to the primitive, as in a copy of it. For the
// others it rules out runtime.NumGoroutine.

// mostMovers ends the step of a loop that only signals, or only starts goroutines.
const mostMovers = 128

func (s *Stepper) joinsAsMover(a *machine.Action) bool {
	uses := s.Machine.Program.Uses
	switch {
	case !s.on(Movers) || a.Forced:
		return false
	case a.Kind == machine.Finish:
		return !uses.NumGoroutine
	case !s.step.operated || s.step.movers == mostMovers:
		return false
	case a.Kind == machine.Spawn && uses.NumGoroutine:
		return false
	case a.Kind == machine.Release && (uses.TryLock || uses.Priorities || !s.unobserved(a)):
		return false
	}
	s.step.movers++
	s.operate()
	return true
}

// unobserved checks the conditions on a release that only a run can show.
func (s *Stepper) unobserved(a *machine.Action) bool {
	c := s.classesOf(a)
	if s.Facts.watched || c.known(s.Facts, plainly) {
		return false
	}
	s.assumed.unwatched = true
	s.assume(c, plainly)
	s.learn(a)
	return true
}

// learnWatching records whether any call has kept track of its waiting.
func (s *Stepper) learnWatching() {
	if s.Learned != nil && !s.Learned.watched && s.Machine.Watching() {
		s.Learned.watched = true
		s.Stale = s.Stale || s.assumed.unwatched
	}
}
