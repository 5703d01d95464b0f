package search

import (
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
)

// store holds the contents of the states that are yet to be expanded.
type store struct {
	snapshots []*machine.Snapshot // by state; nil once it is not needed
	spare     []*machine.Snapshot
	// cells is the size of the snapshots, and spareCells that of the spares.
	cells, spareCells int
}

func (s *store) full(scale int) bool { return s.cells > scale*budget.WaitingCells }

// keep saves the machine's state as the next one.
func (s *store) keep(m *machine.Machine) {
	var spare *machine.Snapshot
	if last := len(s.spare) - 1; last >= 0 {
		spare = s.spare[last]
		s.spare = s.spare[:last]
		s.spareCells -= spare.Size()
	}
	saved := m.Save(spare)
	s.snapshots = append(s.snapshots, saved)
	s.cells += saved.Size()
}

// hasRoom reports whether a state that has been expanded may be held, in case it is wanted again.
func (s *store) hasRoom() bool { return s.cells < budget.WaitingCells/4 }

// offer takes back the contents of a state that was dropped, if there is room.
func (s *store) offer(state int32, saved *machine.Snapshot) {
	if s.hasRoom() {
		s.snapshots[state] = saved
		s.cells += saved.Size()
	}
}

// drop lets go of an expanded state. One that may be wanted again stays while
// there is room; the first always does, to replay the others from.
func (s *store) drop(state int32, wanted bool) {
	const mostSpareCells = budget.WaitingCells / 8
	if state == 0 || wanted && s.hasRoom() {
		return
	}
	saved := s.snapshots[state]
	s.snapshots[state] = nil
	s.cells -= saved.Size()
	if s.spareCells < mostSpareCells {
		s.spare = append(s.spare, saved)
		s.spareCells += saved.Size()
	}
}
