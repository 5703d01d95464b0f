package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
)

// A loop that counts its turns, such as a limit on retries, needs care. With
// counters reduced to their order its states look alike, and the search would
// never see it end. So its goroutine is run on alone, and if it leaves the
// loop, one edge stands for the whole run.

// habitOfLoop is what is known of the counting loop at a place.
type habitOfLoop uint8

const (
	unknownLoop habitOfLoop = iota
	endlessLoop
	steadyLoop // its turns are all alike until a comparison ends it, so it can be leapt over
)

const (
	longestTurn = 12     // in steps
	longestPump = 25_000 // steps that are really run, before a loop is taken to be steady
)

// solo is one goroutine's run through a counting loop.
type solo struct {
	stride
	result *machine.Result
}

// stride is an edge of many moves: steps, then a leap if turn isn't 0, then more steps.
type stride struct{ before, turn, after int }

func (s stride) moves(first Move) []Move {
	moves := slices.Repeat([]Move{first}, 1+s.before)
	if s.turn > 0 {
		moves = append(moves, Move{Goroutine: first.Goroutine, Turn: uint8(s.turn)})
	}
	return append(moves, slices.Repeat([]Move{first}, s.after)...)
}

// pump runs on the goroutine that has just made the step e from a state. If it
// is in a counting loop that ends, pump adds an edge for that, and says so.
func (s *Exhaustive) pump(state int32, e edge) bool {
	id := int(e.goroutine)
	start := s.m.Place(id)
	if s.loops[start] == endlessLoop {
		return false
	}
	run, left := s.runAlone(id, start)
	if !left {
		return false
	}
	did := effect{returns: run.result.Returns, claims: claims(run.result), counted: true, stride: run.stride}
	e.to, e.effect = nowhere, s.effectID(&did)
	if run.result.Crash == nil {
		e.to = s.reach(state, e)
	}
	for _, claim := range did.claims {
		s.suspects.add(claim, suspect{state: state, last: &e})
	}
	s.edges = append(s.edges, e)
	return true
}

// runAlone runs a goroutine until it leaves the counting loop that it is in,
// and reports whether it does. Nothing is leapt over before it has been seen
// that a leap gives what running does.
func (s *Exhaustive) runAlone(id int, start uint64) (run solo, left bool) {
	const warmUp = 2 // turns
	watch, foreseen := loopWatch{places: []uint64{start}}, 0
	for taken := &run.before; watch.counting() && s.activity(id) == machine.Ready && *taken < longestPump; {
		run.result = s.m.Step(Move{Goroutine: int32(id)})
		*taken++
		ended := run.result.Crash != nil || len(run.result.Returns) > 0
		stays := !ended && watch.stays(s.m.Place(id), run.result.Counted) && s.activity(id) == machine.Ready
		switch {
		case !stays && watch.turns >= warmUp:
			if foreseen > 0 && watch.turns >= foreseen {
				s.loops[start] = steadyLoop
			}
			return run, true
		case ended:
			return run, false
		case run.turn > 0 || watch.turns < warmUp || watch.turn > longestTurn:
		case run.before == longestPump || s.loops[start] == steadyLoop:
			leap := s.m.Step(Move{Goroutine: int32(id), Turn: uint8(watch.turn)})
			if leap.Crash != nil || len(leap.Returns) > 0 {
				return run, false
			}
			if leap.Skipped > 0 || run.before < longestPump {
				run.turn, taken, s.loops[start] = watch.turn, &run.after, steadyLoop
			}
		case foreseen == 0:
			saved := s.m.Save(nil)
			if foreseen = int(s.m.Step(Move{Goroutine: int32(id), Turn: uint8(watch.turn)}).Skipped); foreseen == 0 {
				foreseen = -1
			}
			s.m.Restore(saved)
		}
	}
	if run.before == longestPump || run.after == longestPump {
		for _, place := range watch.places {
			s.loops[place] = endlessLoop
		}
	}
	return run, false
}

// loopWatch follows the places that a goroutine stops at, to see it go round.
type loopWatch struct {
	places               []uint64
	turns, turn          int // how many, and the steps in the last
	sinceTurn, uncounted int // in steps
}

// stays notes a step, and reports whether it ended at a place seen before.
func (w *loopWatch) stays(place uint64, counted bool) bool {
	if w.sinceTurn, w.uncounted = w.sinceTurn+1, w.uncounted+1; counted {
		w.uncounted = 0
	}
	switch i := slices.Index(w.places, place); i {
	case -1:
		w.places, w.sinceTurn = append(w.places, place), 0
		return false
	case len(w.places) - 1:
		w.turns, w.turn, w.sinceTurn = w.turns+1, w.sinceTurn, 0
	}
	return true
}

func (w *loopWatch) counting() bool {
	return w.uncounted < longestTurn && len(w.places) < 4*longestTurn
}

func (s *Exhaustive) activity(id int) machine.Activity {
	if s.statuses = s.m.Statuses(s.statuses[:0]); id < len(s.statuses) {
		return s.statuses[id].Activity
	}
	return machine.Done
}
