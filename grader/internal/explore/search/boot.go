package search

import (
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
)

// Boot is the strategy that initialises the packages, by one fair schedule. Its
// report has no Limit only if that is the one way in which they can be initialised.
type Boot struct {
	// Origin is set to the state that follows, if there is one.
	Origin *machine.Origin
}

// Search implements Strategy.
func (b *Boot) Search(c *Case, meter *budget.Meter) (report Report) {
	s := newSampler(c, meter)
	s.Slack = budget.Memory / 2 // the cases that are declared are no part of a snapshot, so they had better not move
	s.begin(0)
	s.booting = true
	for s.going() && s.Statuses[0].Activity != machine.Done {
		if since, found := s.stand(); found {
			s.judgeStandstill(since)
			break
		}
	}
	s.confirmAll()
	if s.open || s.Machine.Concurrent() {
		report.Limit = "the package variables were initialised in only one of the ways that they can be"
	}
	if len(c.Found) == 0 && len(s.Statuses) > 0 && s.Statuses[0].Activity == machine.Done {
		b.Origin = s.Machine.Freeze()
	}
	return report
}
