package schedule

import (
	"slices"

	"example.com/synclab/grader/internal/explore/loop"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
)

// Run is one schedule as it unfolds, with the records that verdicts on it need. Times count moves, from 1.
type Run struct {
	*reduce.Stepper
	Statuses []machine.Status
	// Time is the number of moves made. Moves lists them, if Recording is set.
	Time      int
	Moves     []Move
	Recording bool
	// Records has one for each goroutine.
	Records []Record
	// Progress is the time of the last return, and Returns their number.
	Progress, Returns int
	// Overtaken is a goroutine that the last move overtook once too often, or -1.
	Overtaken int
	// Skipped is how many laps the last move skipped.
	Skipped int64
	// Ticked is when the idle clock last moved.
	Ticked int
	// Deeds are all that a demo's goroutines have done.
	Deeds machine.Deeds

	offers map[offer]*turn
	hasty  bool // as in Witness
}

// turn is when something was last possible, and last done.
type turn struct{ possible, done int }

// Record is what a run keeps about one goroutine.
type Record struct {
	turn
	// Returned and Woken are when its last call returned, and when it was last started or woken.
	Returned, Woken int
	overtakes       int
}

// Moved is when the goroutine last moved.
func (r Record) Moved() int { return r.done }

// offer is one case of one goroutine's select.
type offer struct {
	goroutine int32
	site      uint32
	option    int
}

// NewRun starts the records at a stepper's present state.
func NewRun(s *reduce.Stepper) *Run {
	r := &Run{Stepper: s, Overtaken: -1}
	r.look()
	return r
}

func (r *Run) look() {
	r.Statuses = r.Machine.Statuses(r.Statuses[:0])
	missing := len(r.Statuses) - len(r.Records)
	if missing > 0 {
		r.Records = append(r.Records, make([]Record, missing)...)
	}
}

// Can reports whether a move can be made.
func (r *Run) Can(move Move) bool { return loop.CanMove(r.Statuses, int(move.Goroutine)) }

// Step makes a move. A skip that can't be proved does nothing, and takes no time.
func (r *Run) Step(move Move) *reduce.Result {
	r.Overtaken = -1
	r.Skipped = 0
	if move.Skip != nil {
		r.Skipped = loop.Skip(r.Stepper, *move.Skip)
		if r.Skipped > 0 {
			r.tick(move)
		}
		return &reduce.Result{Effects: &machine.Effects{Moved: true}}
	}
	r.tick(move)
	result := r.Stepper.Step(move.Move)
	for id := range r.Statuses {
		status := &r.Statuses[id]
		// Time goes on in a fair run, so an alarm is owed its turn even while it is early.
		if status.Activity == machine.Ready || status.Activity == machine.Early {
			r.Records[id].possible = r.Time
		}
		if status.Waiting && len(result.Returns) > 0 {
			r.countOvertakes(id, result.Returns)
		}
	}
	r.look()
	if !r.Machine.Halted() {
		r.note(move, result)
	}
	return result
}

func (r *Run) tick(move Move) {
	r.Time++
	if !r.Recording {
		return
	}
	const long = 1 << 16 // moves, beyond which doubling would waste megabytes
	if len(r.Moves) == cap(r.Moves) && len(r.Moves) < long {
		r.Moves = slices.Grow(r.Moves, len(r.Moves)) // append would add only a quarter
	}
	r.Moves = append(r.Moves, move)
}

func (r *Run) countOvertakes(id int, returns []machine.Returned) {
	n, _ := Overtakes(r.Machine, id, r.Statuses[id], returns)
	r.Records[id].overtakes += n
	if n > 0 && r.Records[id].overtakes > r.Machine.Call(r.Statuses[id].Call).Bound {
		r.Overtaken = id
	}
}

func (r *Run) note(move Move, result *reduce.Result) {
	r.Deeds.Add(result.Deeds)
	if result.Ticked {
		r.Ticked = r.Time
	}
	r.Records[move.Goroutine].done = r.Time
	for _, id := range result.Stopped { // a timer that is stopped has had its turn
		r.Records[id].done = r.Time
	}
	for _, id := range result.Woken {
		r.Records[id].Woken = r.Time
	}
	for _, returned := range result.Returns {
		r.Returns++
		r.Progress = r.Time
		r.Records[returned.Goroutine].Returned = r.Time
		r.Records[returned.Goroutine].overtakes = 0
	}
	for option, made := 0, result.Fair; made.Offered>>option != 0; option++ {
		if made.Offered>>option&1 != 0 {
			r.noteOffer(offer{move.Goroutine, made.Site, option}, option == int(made.Taken))
		}
	}
}

func (r *Run) noteOffer(o offer, taken bool) {
	if r.offers == nil {
		r.offers = map[offer]*turn{}
	}
	if r.offers[o] == nil {
		r.offers[o] = &turn{}
	}
	r.offers[o].possible = r.Time
	if taken {
		r.offers[o].done = r.Time
	}
}

// FairSince reports whether all that was possible after a time was also done after it.
func (r *Run) FairSince(time int) bool {
	for _, record := range r.Records {
		if record.possible > time && record.done <= time {
			return false
		}
	}
	for _, t := range r.offers {
		if t.possible > time && t.done <= time {
			return false
		}
	}
	return true
}

// Since describes the moves after a time as a standstill, which it takes to be closed.
func (r *Run) Since(time int) Standstill {
	still := Standstill{Statuses: r.Statuses, Closed: true, Ticking: r.Ticked > time}
	if time < r.Time {
		still.Moving = make([]bool, len(r.Records))
		for id, record := range r.Records {
			still.Moving[id] = record.done > time
		}
	}
	return still
}

// LongestIdle is the goroutine that has gone longest without moving among those
// that can, or -1. Always moving it is fair. It also counts those that can.
func (r *Run) LongestIdle(resting bool) (chosen, count int) {
	chosen = -1
	for id, status := range r.Statuses {
		if status.Activity != machine.Ready && (!resting || status.Activity != machine.Resting) {
			continue
		}
		count++
		if chosen < 0 || r.Records[id].done < r.Records[chosen].done {
			chosen = id
		}
	}
	return chosen, count
}

// Trial calls try with a new run from the present state, and then goes back to that state.
func (r *Run) Trial(try func(*Run) bool) bool {
	saved := r.Machine.Save(nil)
	defer r.Machine.Restore(saved)
	return try(NewRun(r.Stepper))
}

// Racing tries two moves from the present state, and gives their accesses that race.
func (r *Run) Racing(racers [2]Move) (first, second reduce.Access, found bool) {
	var accesses [2][]reduce.Access
	for i, move := range racers {
		if racers[0].Goroutine == racers[1].Goroutine || !r.Can(move) {
			return first, second, false
		}
		r.Trial(func(trial *Run) bool {
			accesses[i] = append(accesses[i], trial.Step(move).Accesses...)
			return true
		})
	}
	return reduce.Racing(accesses[0], accesses[1])
}
