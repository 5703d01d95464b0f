package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/schedule"
)

// dams is the style that stalls places in the code, not goroutines: all that come to such a place pile up there.
// When no one else can move, the smallest pile goes on. That finds a fault which needs many to be paused in one window.
type dams struct {
	bursts
	// piles holds the goroutines at each place that is dammed.
	piles map[uint64][]int
	moved bool
}

// leastDammed is the fewest goroutines, main included, that are worth damming. Fewer meet in one window by chance.
const leastDammed = 10

func newDams() *dams {
	const stay = 192 // of 256: a few steps at a time
	return &dams{bursts: bursts{stay: stay, steadfast: true}, piles: map[uint64][]int{}}
}

func (s *dams) pick(r *schedule.Run, random *rand.Rand) (schedule.Move, bool) {
	// If no call returns, the dams must go in the end, or a standstill among spinners would never be seen.
	if s.moved && canRun(r.Statuses, s.last) && r.Time-r.Progress <= quiet(r) {
		s.mayHold(r, random, s.last)
	}
	move, ok := s.bursts.pick(r, random)
	s.moved = ok
	if ok {
		s.open(r.Machine.Place(s.last), s.last)
	}
	return move, ok
}

// mayHold stalls a goroutine that has come to a dam, and now and then builds one where it is.
func (s *dams) mayHold(r *schedule.Run, random *rand.Rand, id int) {
	const oneIn, forEver = 3, math.MaxInt / 2
	place := r.Machine.Place(id)
	if s.piles[place] == nil && random.IntN(oneIn) != 0 {
		return
	}
	pile := append(s.piles[place], id)
	s.piles[place] = pile
	for _, held := range pile {
		s.of(held).stalled = forEver + len(pile) // bursts lets the least go first
	}
}

// open takes away the dam that a goroutine has been let through, if it was held at one.
func (s *dams) open(place uint64, id int) {
	if !slices.Contains(s.piles[place], id) {
		return
	}
	for _, held := range s.piles[place] {
		s.of(held).stalled = 0
	}
	delete(s.piles, place)
}
