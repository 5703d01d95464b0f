package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
)

// style picks the moves of one sampled run.
type style interface {
	// pick gives the next move, unless the run may be at a standstill.
	pick(r *schedule.Run, random *rand.Rand) (schedule.Move, bool)
	// move gives a goroutine's move.
	move(r *schedule.Run, random *rand.Rand, id int) schedule.Move
	// saw is told what a move that it picked has done, and resume that others have been made.
	saw(move schedule.Move, result *reduce.Result)
	resume(r *schedule.Run)
	// tireless reports, once, that the run is to have a stretch of fair scheduling with clients that never stop.
	tireless() bool
}

// canRun reports whether a style may pick a goroutine.
func canRun(statuses []machine.Status, id int) bool {
	return id < len(statuses) && (statuses[id].Activity == machine.Ready || statuses[id].Activity == machine.Resting)
}

// onlyMover reports whether a goroutine has to move next, since all others are done or wait.
func onlyMover(statuses []machine.Status, mover int) bool {
	for id, status := range statuses {
		waits := status.Activity == machine.Done || status.Activity == machine.Blocked || status.Activity == machine.Settling
		if id != mover && !waits || status.Activity == machine.Resting {
			return false
		}
	}
	return true
}

// always is the chance of what is certain.
const always = 256

// The chances of the first runs, as in bursts.
var firstRuns = []bursts{
	{stay: 128, stall: 6},
	{stay: 0, stall: 0, serves: true},
	{stay: 240, stall: 24},
	{stay: 32, stall: 16},
	{stay: 255, stall: 2},
	{stay: 0, stall: 1},
}

func newStyle(run int, random *rand.Rand) *bursts {
	if run < len(firstRuns) {
		return new(firstRuns[run])
	}
	const mostStall = 48
	return &bursts{stay: random.Uint32N(256), stall: random.Uint32N(1 + random.Uint32N(mostStall))}
}

// bursts lets a goroutine run on for a while, and now and then stalls one in mid-call while
// the others go on, which is what PCT's priority changes do (Burckhardt et al., 2010).
type bursts struct {
	stay, stall uint32 // the chances at each step, out of 256
	serves      bool
	// steadfast lets no client stop early.
	steadfast bool
	// latecomer, unless it is 0, says which goroutine, counting in the order of their births after main's,
	// starts only when the others have got nearly as far as they can. Ids won't do, since they are reused.
	latecomer int
	// births counts the goroutines so far, and crowd is how many there were in other runs.
	births, crowd int

	last       int
	goroutines []behaviour
	choices    []int
	// relented is when a stall was last cut short. No new one begins until a call returns, or there would always be one.
	relented int
	busy     int // when the run last seemed to get somewhere
}

// behaviour is what bursts keeps about one goroutine.
type behaviour struct {
	rounds, quota int // quota is set when it first rests
	stalled       int // until this time
	alive         bool
	// recent holds what its last few steps read. One that reads the same again
	// and changes nothing is spinning, and seldom picked until that is written.
	recent   [4]reading
	spinning int
}

type reading struct{ instr, address uint32 }

// spins is how many repeated readings make a goroutine a spinner.
const spins = 2

func (s *bursts) tireless() bool {
	serves := s.serves
	s.serves = false
	return serves
}

func (s *bursts) of(id int) *behaviour {
	for len(s.goroutines) <= id {
		s.goroutines = append(s.goroutines, behaviour{})
	}
	return &s.goroutines[id]
}

// candidates lists those that may be picked. It counts those that aren't spinning, and gives the first whose stall ends, or -1.
func (s *bursts) candidates(r *schedule.Run, spinnersToo bool) (lively, stalled int) {
	stalled = -1
	s.choices = s.choices[:0]
	for id, status := range r.Statuses {
		g := s.of(id)
		s.noteBirth(g, status.Activity != machine.Done)
		switch {
		case !canRun(r.Statuses, id):
		case g.stalled > r.Time:
			if stalled < 0 || g.stalled < s.of(stalled).stalled {
				stalled = id
			}
		case g.spinning < spins:
			lively++
			s.choices = append(s.choices, id)
		case spinnersToo:
			s.choices = append(s.choices, id)
		}
	}
	return lively, stalled
}

func (s *bursts) noteBirth(g *behaviour, alive bool) {
	if alive && !g.alive {
		if s.latecomer > 0 && s.births == s.latecomer {
			g.stalled = math.MaxInt
		}
		s.births++
	}
	g.alive = alive
}

// isOverdue reports whether a goroutine is the latecomer, and all the others have been started.
func (s *bursts) isOverdue(id int) bool {
	return id >= 0 && s.of(id).stalled == math.MaxInt && s.births >= s.crowd
}

// quiet is how many steps with no return suggest a standstill: enough for each goroutine to get through a short call.
func quiet(r *schedule.Run) int { return 48 + 12*len(r.Statuses) }

func (s *bursts) pick(r *schedule.Run, random *rand.Rand) (schedule.Move, bool) {
	bits := random.Uint64()
	lively, stalled := s.candidates(r, bits>>8&7 == 0) // even a spinner's step can come at the worst moment
	switch stuck := lively == 0 || r.Time-max(s.busy, r.Progress) > quiet(r); {
	case stuck && stalled < 0:
		return schedule.Move{}, false
	case stuck, lively == 1 && s.isOverdue(stalled) && bits>>27&1 == 0: // in time to meet the last steps of the last one left
		s.of(stalled).stalled = 0
		s.relented = r.Time
		s.busy = r.Time
		s.last = stalled
	case uint32(bits&255) >= s.stay || !slices.Contains(s.choices, s.last):
		s.last = s.choices[int(bits>>32)%len(s.choices)]
	}
	if uint32(bits>>16&255) < s.stall && s.relented <= r.Progress {
		s.of(s.last).stalled = r.Time + len(r.Statuses)<<(1+bits>>24&7)
	}
	return s.move(r, random, s.last), true
}

// move has a third of the clients stop early, as a rule.
func (s *bursts) move(r *schedule.Run, random *rand.Rand, id int) schedule.Move {
	move, g := draw(random, id), s.of(id)
	if r.Statuses[id].Activity != machine.Resting {
		return move
	}
	if g.rounds == 0 {
		g.quota = max(0, r.Machine.Rounds(id))
		if !s.steadfast && random.IntN(3) == 0 {
			g.quota = random.IntN(g.quota + 1)
		}
	}
	g.rounds++
	if g.rounds > g.quota {
		move.Quit = true
		g.rounds = 0
	}
	return move
}

func (s *bursts) saw(move schedule.Move, result *reduce.Result) {
	g := s.of(int(move.Goroutine))
	if result.Changed || len(result.Returns) > 0 || result.Moved {
		g.recent, g.spinning = [4]reading{}, 0
		for _, access := range result.Accesses {
			s.written(access)
		}
		return
	}
	if len(result.Accesses) == 0 {
		return
	}
	last := result.Accesses[len(result.Accesses)-1]
	if read := (reading{last.Instr, last.Address}); slices.Contains(g.recent[:], read) {
		g.spinning++
	} else {
		g.recent, g.spinning = [4]reading{read, g.recent[0], g.recent[1], g.recent[2]}, 0
	}
}

func (s *bursts) written(access reduce.Access) {
	for id := 0; id < len(s.goroutines) && access.Write; id++ {
		g := &s.goroutines[id]
		if g.spinning > 0 && slices.ContainsFunc(g.recent[:], func(r reading) bool { return r.address == access.Address }) {
			g.spinning = 0
		}
	}
}

func (s *bursts) resume(r *schedule.Run) {
	s.busy = r.Time
	s.relented = 0
	for id := range s.goroutines {
		s.goroutines[id].spinning = 0
	}
}
