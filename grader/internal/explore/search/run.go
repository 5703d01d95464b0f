package search

import (
	"math/rand/v2"

	"example.com/synclab/grader/internal/explore/machine"
)

// run is one schedule as it unfolds, with the books that verdicts on it need.
type run struct {
	m        *machine.Machine
	random   *rand.Rand
	statuses []machine.Status
	// time counts the moves made, and moves lists them unless forgetful is set.
	time      int
	moves     []Move
	forgetful bool

	records []record // by goroutine
	offers  map[offer]*span
	// progress is the time after the last of the returns.
	progress, returns int
	// exceeded is a goroutine that the last move overtook once too often, or -1.
	exceeded int
	call     machine.Call // that goroutine's
}

// span is when something was last possible and last done. Times start at 1.
type span struct{ possible, done int }

type record struct {
	span          // of moving
	returned  int // when its last call did
	woken     int
	overtaken int
}

// offer is one case of one goroutine's select.
type offer struct {
	choice
	option int
}

func newRun(m *machine.Machine, seed uint64) *run {
	r := &run{m: m, random: rand.New(rand.NewPCG(seed, 0x5eed))}
	r.look()
	return r
}

func (r *run) look() {
	r.statuses = r.m.Statuses(r.statuses[:0])
	for len(r.records) < len(r.statuses) {
		r.records = append(r.records, record{})
	}
}

// can reports whether a move can be made.
func (r *run) can(move Move) bool {
	if int(move.Goroutine) >= len(r.statuses) {
		return false
	}
	activity := r.statuses[move.Goroutine].Activity
	return activity == machine.Ready || activity == machine.Resting || activity == machine.Settling
}

func (r *run) step(move Move) *machine.Result {
	if r.time++; !r.forgetful {
		r.moves = append(r.moves, move)
	}
	result := r.m.Step(move)
	r.exceeded, r.records[move.Goroutine].done = -1, r.time
	for id, status := range r.statuses {
		if status.Activity == machine.Ready {
			r.records[id].possible = r.time
		}
		if status.Waiting && len(result.Returns) > 0 {
			n, _ := overtakes(r.m, id, status, result.Returns)
			if r.records[id].overtaken += n; n > 0 && r.records[id].overtaken > r.m.Call(status.Call).Bound {
				r.exceeded, r.call = id, r.m.Call(status.Call)
			}
		}
	}
	r.look()
	r.returns += len(result.Returns)
	for _, returned := range result.Returns {
		if r.progress = r.time; returned.Goroutine < len(r.records) {
			r.records[returned.Goroutine].returned, r.records[returned.Goroutine].overtaken = r.time, 0
		}
	}
	for _, id := range result.Woken {
		if id < len(r.records) {
			r.records[id].woken = r.time
		}
	}
	if result.Fair.Site != 0 {
		r.chose(choice{uint16(move.Goroutine), result.Fair.Site}, result.Fair)
	}
	return result
}

func (r *run) chose(c choice, made machine.FairChoice) {
	if r.offers == nil {
		r.offers = map[offer]*span{}
	}
	for option := 0; made.Offered>>option != 0; option++ {
		if key := (offer{c, option}); made.Offered>>option&1 != 0 {
			if r.offers[key] == nil {
				r.offers[key] = &span{}
			}
			if r.offers[key].possible = r.time; option == int(made.Taken) {
				r.offers[key].done = r.time
			}
		}
	}
}

// fairSince reports whether all that was possible after a time was also done after it.
func (r *run) fairSince(time int) bool {
	for _, rec := range r.records {
		if rec.possible > time && rec.done <= time {
			return false
		}
	}
	for _, s := range r.offers {
		if s.possible > time && s.done <= time {
			return false
		}
	}
	return true
}

// since describes the moves after a time as a standstill.
func (r *run) since(time int) standstill {
	still := standstill{statuses: r.statuses}
	if time < r.time {
		still.moves = make([]bool, len(r.records))
		for id, rec := range r.records {
			still.moves[id] = rec.done > time
		}
	}
	return still
}

// longestIdle is the goroutine that has gone longest without moving among those
// that can, or -1. Always moving it is fair. It also counts those that can.
func (r *run) longestIdle(resting bool) (chosen, count int) {
	chosen = -1
	for id, status := range r.statuses {
		if status.Activity == machine.Ready || resting && status.Activity == machine.Resting {
			if count++; chosen < 0 || r.records[id].done < r.records[chosen].done {
				chosen = id
			}
		}
	}
	return chosen, count
}

// draw makes a move with any choice. The first few values are those that a search tries.
func (r *run) draw(id int) Move {
	choice := r.random.Uint32()
	if choice>>30 == 0 {
		choice &= 7
	}
	return Move{Goroutine: int32(id), Choice: choice}
}

// repetition notices that a run has come back to a state by a fair way.
type repetition struct {
	exact, loose map[uint64]int // when each was first seen
	looks, next  int
}

// look hashes the state now and then. If it has been seen before, it gives
// when, and whether it only looks the same because counters were ignored.
func (p *repetition) look(r *run, goroutines int) (since int, tentative, found bool) {
	const patience, dense = 16, 64 // looks before counters are ignored, and before they grow rare
	if r.time < p.next {
		return 0, false, false
	}
	if p.exact == nil {
		p.exact, p.loose = map[uint64]int{}, map[uint64]int{}
	}
	p.looks++
	p.next = r.time + goroutines*(1+max(0, p.looks-dense))
	again := func(seen map[uint64]int, precision machine.Precision) (int, bool) {
		hash := r.m.Hash(precision)
		first, ok := seen[hash]
		if !ok {
			seen[hash] = r.time
		}
		return first, ok && r.fairSince(first)
	}
	if since, found = again(p.exact, machine.Exact); found || p.looks < patience {
		return since, false, found
	}
	since, found = again(p.loose, machine.Loose)
	return since, true, found
}
