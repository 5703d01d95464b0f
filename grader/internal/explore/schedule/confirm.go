package schedule

import (
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/finding"
)

// Confirm runs a witness on the exact machine, and reports whether it shows what
// it claims. It sets the witness's Crash, and may lengthen the way into its loop.
func (p Problem) Confirm(w *Witness, meter *budget.Meter) bool {
	r := p.Exact(w.Rules, meter)
	r.hasty = w.Hasty
	var last *reduce.Result
	sizeAtReturn := 0
	for _, move := range w.Path {
		if last != nil && last.Crash != nil && last.Crash.Kind == fault.OutOfMemory {
			break // garbage is collected at other moments here, so it may be noticed sooner
		}
		var ok bool
		if last, ok = r.follow(move); !ok {
			return false
		}
		if len(last.Returns) > 0 {
			sizeAtReturn = r.Machine.Heap.Live()
		}
	}
	switch {
	case w.Kind == finding.Race:
		_, _, found := r.Racing(w.Racers)
		return found
	case w.Kind == finding.Overtaking:
		return r.Overtaken == w.Victim && r.Machine.Call(r.Statuses[w.Victim].Call).Overtaking == w.Property
	case w.Stranded:
		claim, victim, found := r.Stranded()
		return found && claim == w.Claim && victim == w.Victim
	case w.Kind == finding.Blocking:
		return confirmBlocking(r, w)
	case !w.Immediate():
		return p.confirmLoop(r, w)
	case last == nil:
		return false
	case w.Runaway:
		last = r.runAway(w.Victim, last)
	}
	if !w.Reported() && last.Crash == nil { // or later
		r.Machine.Tidy(int(w.Path[len(w.Path)-1].Goroutine), math.MinInt32)
	}
	w.Crash = last.Crash
	if w.Kind == finding.Panic && w.Crash != nil && w.Crash.Kind == fault.OutOfMemory && 4*sizeAtReturn > len(r.Machine.Heap.Cells) {
		return false // memory that is kept a little for each call is no endless allocation
	}
	return slices.Contains(p.Claims(last), w.Claim)
}

// follow makes a move, if it is one that could really come next.
func (r *Run) follow(move Move) (*reduce.Result, bool) {
	if r.Spent() || move.Skip == nil && !r.Can(move) {
		return nil, false
	}
	if move.Skip == nil && !r.mayRelease(move) {
		return nil, false
	}
	result := r.Step(move)
	return result, move.Skip == nil || r.Skipped > 0
}

// mayRelease checks that a move which must wait for a standstill has one.
func (r *Run) mayRelease(move Move) bool {
	id := int(move.Goroutine)
	activity := r.Statuses[id].Activity
	if activity != machine.Settling && (activity != machine.Sleeping || r.hasty) {
		return true
	}
	if _, ready := r.LongestIdle(false); ready == 0 {
		return id == Settler(r.Statuses)
	}
	releases := func(lap *Run) bool { return lap.Progress == 0 && lap.Since(0).Next() == id }
	return move.Standstill != nil && r.Trial(func(trial *Run) bool {
		_, proved := trial.forEver(MovesOf(*move.Standstill), patientAttempts, fairly(releases))
		return proved
	})
}

// Ends reports whether a program has ended, and not by a crash, after some moves.
func (p Problem) Ends(rules reduce.Rules, moves []Move, meter *budget.Meter) bool {
	r := p.Exact(rules, meter)
	for _, move := range moves {
		if result, ok := r.follow(move); !ok || result.Crash != nil {
			return false
		}
	}
	return Ended(r.Statuses)
}

// confirmBlocking checks that a lock-free call is blocked, or goes round for ever while those who don't move stand still.
func confirmBlocking(r *Run, w *Witness) bool {
	if w.Victim >= len(r.Statuses) || r.Machine.Call(r.Statuses[w.Victim].Call).LockFree != w.Property {
		return false
	}
	if len(w.Loop) == 0 {
		return r.Statuses[w.Victim].Activity == machine.Blocked
	}
	lead, proved := r.forEver(w.Loop, patientAttempts, func(lap *Run) bool { return lap.Progress == 0 && lap.Records[w.Victim].done > 0 })
	w.Path = slices.Concat(w.Path, lead)
	return proved
}

// runAway runs one goroutine on, and others only when it can't, until the program ends or a call returns.
func (r *Run) runAway(id int, last *reduce.Result) *reduce.Result {
	for start := r.Time; r.Progress <= start && len(r.Statuses) > 0 && !r.Spent(); {
		next, ready := r.LongestIdle(false)
		if ready == 0 {
			break
		}
		// It may be waiting for another, so they get a turn now and then.
		const othersEvery = 64
		if r.Statuses[id].Activity == machine.Ready && r.Time%othersEvery != 0 {
			next = id
		}
		last = r.Step(MoveOf(next))
	}
	return last
}

func (p Problem) confirmLoop(r *Run, w *Witness) bool {
	shows := func(lap *Run) (shown bool) {
		if lap.Progress > 0 {
			return w.Kind == finding.Starvation && !lap.Since(0).Frozen() && lap.Records[w.Victim].Returned == 0 && r.Machine.Call(lap.Statuses[w.Victim].Call).Starvation == w.Property
		}
		// On this run whoever doesn't move is blocked for ever. Whether another could free them only chooses the word for it.
		still := lap.Since(0)
		still.Closed = w.Kind != finding.Livelock || w.Endless || p.Program && Ended(lap.Statuses)
		still.Endless = w.Endless
		still.Deeds = lap.Deeds
		p.Judge(r.Machine, still, func(claim Claim, victim int) { shown = shown || claim == w.Claim && victim == w.Victim })
		return shown
	}
	if len(w.Loop) == 0 {
		_, ready := r.LongestIdle(false)
		return ready == 0 && shows(NewRun(r.Stepper))
	}
	if w.Victim >= len(r.Statuses) {
		return false
	}
	lead, proved := r.forEver(w.Loop, patientAttempts, fairly(shows))
	w.Path = slices.Concat(w.Path, lead)
	return proved
}
