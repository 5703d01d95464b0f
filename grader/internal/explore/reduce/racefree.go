package reduce

import "example.com/synclab/grader/internal/explore/machine"

// RaceFree: plain accesses share a step with the operation that follows them.
//
// Argument: in a run with no race, no one touches a variable in a conflicting
// way between a plain access and its goroutine's next operation, so the access
// can be put off until just before that operation. In a run with a race, that
// holds up to the first race, whose two accesses are then in the next steps of
// two goroutines in one state, where a search looks for them (Adve and Hill, 1990).
//
// Condition: the variable is not known to race. Once it is, each access to it is
// an operation, so that the search sees what the race can do.

func (s *Stepper) ridesWithOperation(a *machine.Action) bool {
	// A check.Data has no value, so nothing can follow from a race on it.
	return a.OnData || s.on(RaceFree) && !s.classesOf(a).known(s.Facts, racy)
}

// LearnRace records that an access races, and reports whether steps would have been different had that been known.
func (s *Stepper) LearnRace(a Access) (news bool) {
	if s.Learned == nil || a.OnData || a.Marker {
		return false
	}
	for i := range a.classes.count {
		news = news || s.on(RaceFree) && s.Facts.classes[a.classes.at(i)]&racy == 0
	}
	s.Stale = s.Stale || news
	s.learnFacts(a.classes, racy|written|plainly)
	return news
}
