package heap_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

const pinnable, movable = 2, 3 // sites

// state is a global, and a root that leads to some pinnable cells, whose first leads to a movable one.
type state struct {
	*heap.Heap
	root heap.Cell
}

const global = 1

func newState() *state { return &state{Heap: heap.New(&code.Program{}, make([]heap.Cell, 2), 1000)} }

func (s *state) roots(visit func(*heap.Cell)) { visit(&s.root) }

func (s *state) setUp(values ...int) {
	s.Allocate(5, pinnable) // garbage
	moving := s.Allocate(1, movable)
	s.root = heap.Cell{R: s.Allocate(len(values)+1, pinnable)}
	s.Set(s.root.R, heap.Cell{R: moving})
	for i, n := range values {
		s.Set(s.root.R+1+uint32(i), code.Int(n))
	}
	s.Pin(s.roots, s.roots, func(site uint32) bool { return site == pinnable })
}

func (s *state) moving() uint32 { return s.Cells[s.root.R].R }

// values lists the global, the movable cell and the pinned ones.
func (s *state) values() []int {
	all := []int{s.Int(global), s.Int(s.moving())}
	for _, c := range s.Object(s.root.R)[1:] {
		all = append(all, c.Int())
	}
	return all
}

func TestStatesOnDifferentFloorsAreRestoredWhole(t *testing.T) {
	type saved struct {
		heap.Snapshot
		root heap.Cell
		want []int
	}
	var start heap.Snapshot
	var all []*saved
	s := newState()
	s.Save(&start)
	save := func(want ...int) {
		x := &saved{root: s.root, want: want}
		s.Save(&x.Snapshot)
		all = append(all, x)
	}
	s.Set(global, code.Int(1))
	s.setUp(2, 3, 4)
	save(1, 0, 2, 3, 4)
	s.Set(s.root.R+2, code.Int(5))
	s.Set(s.moving(), code.Int(6))
	save(1, 6, 2, 5, 4)

	s.Restore(&start)
	s.setUp(7)
	save(0, 0, 7)
	s.Set(s.root.R+1, code.Int(8))
	s.Set(s.moving(), code.Int(9))
	s.Collect(s.roots)
	save(0, 9, 8)

	for _, i := range []int{0, 2, 1, 3, 0, 1, 2} {
		s.Restore(&all[i].Snapshot)
		s.root = all[i].root
		if diff := cmp.Diff(all[i].want, s.values()); diff != "" {
			t.Errorf("state %d (-want +got):\n%s", i, diff)
		}
		if int(s.root.R) > s.Static || int(s.moving()) <= s.Static {
			t.Errorf("state %d: the static part ends at %d, with the pinnable object at %d and the other at %d", i, s.Static, s.root.R, s.moving())
		}
	}
}

func TestAFloorIsKnownByItsCells(t *testing.T) {
	var start heap.Snapshot
	s := newState()
	s.Save(&start)
	floorOf := func(n int) uint64 {
		s.Restore(&start)
		s.setUp(n)
		return s.Floor()
	}
	first, other, again := floorOf(1), floorOf(2), floorOf(1)
	if first == other || first != again {
		t.Errorf("the floors of 1, 2 and 1 are %d, %d and %d", first, other, again)
	}
}
