package search

import (
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
)

// style picks the moves of one sampled run. Styles differ in how long a
// goroutine keeps running, and in how often one is stalled in mid-call while
// the others go on, which is what PCT's priority changes do (Burckhardt et al., 2010).
type style struct {
	stay, stall uint32 // the chances at each step, out of 256
	// endless has the run begin with a stretch of fair scheduling and tireless clients.
	endless bool

	last    int
	habits  []habit // by goroutine
	choices []int
	busy    int // when the run last seemed to get somewhere
}

// habit is what a style keeps about one goroutine.
type habit struct {
	rounds, quota int // quota is set when it first rests
	stalled       int // until this time
	// recent holds what its last few steps read. One that reads the same again
	// and changes nothing is spinning, and seldom picked until that is written.
	recent   [4]reading
	spinning int
}

type reading struct{ instr, address uint32 }

// spins is how many repeated readings make a goroutine a spinner.
const spins = 2

var styles = []style{
	{stay: 128, stall: 6},
	{stay: 0, stall: 0, endless: true},
	{stay: 240, stall: 24},
	{stay: 32, stall: 16},
	{stay: 255, stall: 2},
	{stay: 0, stall: 1},
}

func newStyle(run int, random *rand.Rand) *style {
	s := styles[run%len(styles)]
	if run >= len(styles) {
		s.stay, s.stall, s.endless = random.Uint32N(256), random.Uint32N(1+random.Uint32N(48)), false
	}
	return &s
}

// pick gives the next move, unless the run may be at a standstill.
func (s *style) pick(r *run) (Move, bool) {
	for len(s.habits) < len(r.statuses) {
		s.habits = append(s.habits, habit{})
	}
	bits := r.random.Uint64()
	lenient := bits>>8&7 == 0 // even a spinner's step can come at the worst moment
	stalled, lively := -1, 0
	s.choices = s.choices[:0]
	for id, status := range r.statuses {
		switch h := &s.habits[id]; {
		case status.Activity != machine.Ready && status.Activity != machine.Resting:
		case h.stalled > r.time:
			if stalled < 0 || h.stalled < s.habits[stalled].stalled {
				stalled = id
			}
		case h.spinning < spins:
			lively, s.choices = lively+1, append(s.choices, id)
		case lenient:
			s.choices = append(s.choices, id)
		}
	}
	if quiet := r.time - max(s.busy, r.progress); lively == 0 || quiet > 48+12*len(r.statuses) {
		if stalled < 0 {
			return Move{}, false
		}
		s.habits[stalled].stalled, s.busy, s.last = 0, r.time, stalled
	} else if uint32(bits&255) >= s.stay || !slices.Contains(s.choices, s.last) {
		s.last = s.choices[int(bits>>32)%len(s.choices)]
	}
	if uint32(bits>>16&255) < s.stall {
		s.habits[s.last].stalled = r.time + len(r.statuses)<<(1+bits>>24&7)
	}
	return s.move(r, s.last), true
}

// move makes a goroutine's move. A third of the clients stop early.
func (s *style) move(r *run, id int) Move {
	move := r.draw(id)
	if id < len(s.habits) && r.statuses[id].Activity == machine.Resting {
		h := &s.habits[id]
		if h.rounds == 0 {
			if h.quota = max(0, r.m.Rounds(id)); r.random.IntN(3) == 0 {
				h.quota = r.random.IntN(h.quota + 1)
			}
		}
		if h.rounds++; h.rounds > h.quota {
			move.Quit, h.rounds = true, 0
		}
	}
	return move
}

// saw updates who is spinning.
func (s *style) saw(move Move, result *machine.Result) {
	h := &s.habits[move.Goroutine]
	if result.Changed || len(result.Returns) > 0 || result.Moved {
		h.recent, h.spinning = [4]reading{}, 0
		for _, access := range result.Accesses {
			s.written(access)
		}
		return
	}
	if len(result.Accesses) > 0 {
		last := result.Accesses[len(result.Accesses)-1]
		if read := (reading{last.Instr, last.Address}); slices.Contains(h.recent[:], read) {
			h.spinning++
		} else {
			h.recent, h.spinning = [4]reading{read, h.recent[0], h.recent[1], h.recent[2]}, 0
		}
	}
}

func (s *style) written(access machine.Access) {
	if !access.Write {
		return
	}
	for id := range s.habits {
		h := &s.habits[id]
		if h.spinning > 0 && slices.ContainsFunc(h.recent[:], func(r reading) bool { return r.address == access.Address }) {
			h.spinning = 0
		}
	}
}

// wake forgets who was spinning, after moves that the style didn't pick.
func (s *style) wake(r *run) {
	s.busy = r.time
	for id := range s.habits {
		s.habits[id].spinning = 0
	}
}
