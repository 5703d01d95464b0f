package search

import (
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
)

// store holds the contents of the states that are yet to be expanded.
type store struct {
	snapshots []*machine.Snapshot // by state; nil once it is not needed
	spare     []*machine.Snapshot
	cells     int
}

func (s *store) full() bool { return s.cells > budget.WaitingCells }

// keep saves the machine's state as the next one.
func (s *store) keep(m *machine.Machine) {
	var spare *machine.Snapshot
	if last := len(s.spare) - 1; last >= 0 {
		spare = s.spare[last]
		s.spare = s.spare[:last]
	}
	saved := m.Save(spare)
	s.snapshots = append(s.snapshots, saved)
	s.cells += saved.Size()
}

// drop lets go of an expanded state. One that may be wanted again stays while
// there is room; the first always does, to replay the others from.
func (s *store) drop(state int32, wanted bool) {
	const mostSpares, largestSpare = 256, 2048 // snapshots, and cells: a few megabytes
	if state == 0 || wanted && s.cells < budget.WaitingCells/4 {
		return
	}
	saved := s.snapshots[state]
	s.snapshots[state] = nil
	s.cells -= saved.Size()
	if len(s.spare) < mostSpares && saved.Size() < largestSpare {
		s.spare = append(s.spare, saved)
	}
}
