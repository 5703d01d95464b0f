package search

import "example.com/synclab/grader/internal/explore/machine"

// store holds the contents of the states that are yet to be expanded.
type store struct {
	snapshots []*machine.Snapshot // by state; nil once it is not needed
	spare     []*machine.Snapshot
	cells     int
}

// A search stops once its waiting states hold this many cells, of 16 bytes each.
const mostCells = 4 << 20

func (s *store) full() bool { return s.cells > mostCells }

// keep saves the machine's state as the next one.
func (s *store) keep(m *machine.Machine) {
	var spare *machine.Snapshot
	if last := len(s.spare) - 1; last >= 0 {
		spare, s.spare = s.spare[last], s.spare[:last]
	}
	saved := m.Save(spare)
	s.snapshots, s.cells = append(s.snapshots, saved), s.cells+saved.Size()
}

// drop lets go of an expanded state. One that may be wanted again stays while
// there is room; the first always does, to replay the others from.
func (s *store) drop(state int32, wanted bool) {
	const small = 1 << 10
	if state == 0 || wanted && state < small && s.cells < mostCells/4 {
		return
	}
	saved := s.snapshots[state]
	s.snapshots[state], s.cells = nil, s.cells-saved.Size()
	if len(s.spare) < small/4 && saved.Size() < 2*small {
		s.spare = append(s.spare, saved)
	}
}

// Size is roughly the memory that the waiting states hold, in cells.
func (s *store) Size() int { return s.cells }
