package search

import (
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/schedule"
)

// Shorten makes the rough witnesses of a program easier to follow: those that come from sampling, or from a reduced search.
func (c *Case) Shorten(meter *budget.Meter) {
	rough := slices.DeleteFunc(slices.Clone(c.Found), func(w *schedule.Witness) bool { return !c.sampled[w.Claim] || w.Claim == schedule.UnsupportedClaim })
	if len(rough) == 0 {
		return
	}
	// Where the failure is near the start, a search with every schedule finds the best way to it.
	plain := NewCase(c.Problem)
	plain.cycles, plain.ends = true, c.ends
	plain.Run(Proof{States: budget.States}, meter.Part(budget.SecondGlance))
	for _, w := range rough {
		if better := plain.Witness(w.Claim); better != nil && better.Endless == w.Endless {
			*w = *better
		} else {
			c.trim(w, meter.Part(meter.Left()/2))
		}
	}
}

// trim drops a witness's moves, and brings together those of one goroutine, for as long as the exact machine bears it out.
func (c *Case) trim(w *schedule.Witness, meter *budget.Meter) {
	try := func(path []schedule.Move) bool {
		candidate := *w
		candidate.Path = path
		holds := !meter.Spent() && c.Problem.Confirm(&candidate, meter) && len(candidate.Path) <= len(w.Path)
		if holds {
			*w = candidate
		}
		return holds
	}
	// Once one goroutine's moves are gone, those that only made them possible can go too.
	for before := math.MaxInt; len(w.Path) < before; {
		before = len(w.Path)
		tried := map[int32]bool{}
		for _, move := range slices.Backward(w.Path) {
			if id := move.Goroutine; !tried[id] && !meter.Spent() {
				tried[id] = true
				dropLast(w, id, try)
			}
		}
	}
	for end := 1; end < len(w.Path) && !meter.Spent(); end++ {
		id := w.Path[end-1].Goroutine
		next := slices.IndexFunc(w.Path[end:], func(move schedule.Move) bool { return move.Goroutine == id })
		if next > 0 {
			try(slices.Concat(w.Path[:end], w.Path[end+next:][:1], w.Path[end:][:next], w.Path[end+next+1:]))
		}
	}
}

// dropLast drops as many of a goroutine's last moves as it can, halving the number at each refusal.
func dropLast(w *schedule.Witness, id int32, try func([]schedule.Move) bool) {
	own := func() (at []int) {
		for i, move := range w.Path {
			if move.Goroutine == id {
				at = append(at, i)
			}
		}
		return at
	}
	for count := len(own()); count > 0; {
		at := own()
		from := at[len(at)-count]
		rest := slices.DeleteFunc(slices.Clone(w.Path[from:]), func(move schedule.Move) bool { return move.Goroutine == id })
		if try(slices.Concat(w.Path[:from], rest)) {
			count = min(count, len(own()))
		} else {
			count /= 2
		}
	}
}
