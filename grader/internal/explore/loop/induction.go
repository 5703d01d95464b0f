package loop

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
)

// induction is one attempt at a proof about one lap.
type induction struct {
	s     *reduce.Stepper
	lap   Lap
	start *machine.Snapshot

	// broken says that no multiple of the lap is worth trying: it can't be made, or it has no end to skip to.
	broken bool
	// multiple, if not 0, is how many laps would bring a remainder back to where it was.
	multiple int

	outcomes []uint64 // of each move of the real lap
	hidden   logs
	// before is the state at the start, and forms describes each of its cells.
	before machine.Listing
	forms  []form
	dirty  int // the static cells that the listings hold
}

// form describes a cell at the start of every lap.
type form struct {
	step    uint64 // what each lap adds; 0 for a constant
	unknown bool
}

// logs is the machine.View that hides the objects of some sites: slices and strings that grow. Each
// reference to one is made unknown, so that nothing can read it, and then what it holds can't matter.
type logs map[uint32]bool

func (l logs) Number(c machine.Cell) machine.Cell { return c }
func (l logs) Hides(site uint32, _ int) bool      { return l[site] }
func (l logs) Sum() uint64                        { return 0 }

// step makes a move if it can, and sums up all that verdicts depend on in it.
func (in *induction) step(move reduce.Move, statuses *[]machine.Status) (outcome uint64, ok bool) {
	m := in.s.Machine
	*statuses = m.Statuses((*statuses)[:0])
	if !CanMove(*statuses, int(move.Goroutine)) || in.s.Spent() {
		return 0, false
	}
	for _, status := range *statuses {
		outcome = code.Mix(outcome, uint64(status.Activity)<<32|uint64(status.Call))
	}
	r := in.s.Step(move)
	for _, returned := range r.Returns {
		outcome = code.Mix(outcome, uint64(returned.Goroutine))
	}
	for _, id := range r.Stopped {
		outcome = code.Mix(outcome, ^uint64(id))
	}
	outcome = code.Mix(code.Mix(outcome, r.Fair.Offered), uint64(r.Fair.Site)<<8|uint64(r.Fair.Taken))
	return outcome, !m.Halted()
}

// number reports whether a listed cell holds no reference, type or size, and so may be a number.
func number(c machine.Cell) bool { return c.Tagged() || c.R == 0 && c.X == 0 }

// coverable reports whether "unknown" can stand for a listed cell.
func coverable(c machine.Cell) bool { return number(c) || c == machine.Hidden }

// guess runs the lap, and takes each number to go on as it did. It leaves the machine at the lap's end.
func (in *induction) guess(mayHide bool) bool {
	m := in.s.Machine
	var statuses []machine.Status
	m.Restore(in.start)
	in.outcomes = in.outcomes[:0]
	for _, move := range in.lap {
		outcome, ok := in.step(move, &statuses)
		if !ok {
			in.broken = true
			return false
		}
		in.outcomes = append(in.outcomes, outcome)
	}
	end := m.Save(nil)
	for !in.s.Spent() {
		m.Restore(in.start)
		in.before = in.s.Hasher.List(in.hidden)
		m.Restore(end)
		after := in.s.Hasher.List(in.hidden)
		in.dirty = len(m.Heap.Dirty)
		if after.Control != in.before.Control {
			return false
		}
		if differs := in.describe(after); differs < 0 {
			return true
		} else if !mayHide || !in.hide(differs, after) {
			return false
		}
	}
	return false
}

// describe sets the forms from the state a lap on. It gives the first cell that differs in more than its number, or -1.
func (in *induction) describe(after machine.Listing) int {
	in.forms = make([]form, len(in.before.Values))
	for i, was := range in.before.Values {
		switch now := after.Values[i]; { // the sizes are listed, so a shorter list has differed by here
		case number(was) && number(now):
			in.forms[i].step = now.N - was.N
		case coverable(was) && coverable(now):
			in.forms[i].unknown = true
		case was != now:
			return i
		}
	}
	return -1
}

// hide takes the object that a cell refers to, in either listing, to be a log. It reports whether that is news.
func (in *induction) hide(cell int, after machine.Listing) (news bool) {
	for _, site := range []uint32{in.before.Sites[cell], after.Sites[cell]} {
		if in.s.Machine.Program.Sites[site].Grows && !in.hidden[site] {
			in.hidden[site] = true
			news = true
		}
	}
	return news
}

// assume goes back to the start, and puts the forms in place of the values.
func (in *induction) assume(t *terms) {
	in.s.Machine.Restore(in.start)
	in.before = in.s.Hasher.List(in.hidden)
	for i, place := range in.before.Places {
		switch was := in.before.Values[i]; {
		case in.forms[i].unknown:
			*place = unknownCell
		case number(was):
			*place = t.moving(was.N, in.forms[i].step)
		}
	}
}

// fits reports whether a cell at the end of the lap is as its form says.
func (in *induction) fits(t *terms, i int, now machine.Cell) bool {
	switch was, f := in.before.Values[i], in.forms[i]; {
	case f.unknown:
		return coverable(now)
	case number(was):
		step, known := t.stepOf(now)
		return number(now) && known && step == f.step && now.N == was.N+f.step
	default:
		return now == was
	}
}

// run makes the lap on the forms, every way that it can go, and gives the state at its end.
func (in *induction) run(t *terms) (after machine.Listing, ok bool) {
	m := in.s.Machine
	in.assume(t)
	previous := m.SetShadow(t)
	defer m.SetShadow(previous)
	for i, move := range in.lap {
		if !in.everyWay(t, move, in.outcomes[i]) {
			return after, false
		}
	}
	after = in.s.Hasher.List(in.hidden)
	return after, after.Control == in.before.Control && len(m.Heap.Dirty) == in.dirty
}

// everyWay makes a move in each way that its branches can go. All must have the outcome
// of the real move. It leaves one state that covers them all: where they differ, it is unknown.
func (in *induction) everyWay(t *terms, move reduce.Move, wanted uint64) bool {
	m := in.s.Machine
	var statuses []machine.Status
	var from *machine.Snapshot
	if t.bothWays {
		from = m.Save(nil)
	}
	var joined machine.Listing
	for first := true; ; first = false {
		outcome, ok := in.step(move, &statuses)
		more := t.Next()
		if !ok || outcome != wanted || t.failed {
			return false
		}
		if first && !more {
			return true
		}
		way := in.s.Hasher.List(in.hidden)
		if !first && !join(way, joined) {
			return false
		}
		if !more {
			return true
		}
		joined = way
		m.Restore(from)
	}
}

// join makes unknown each number of the present state that differs in another. It fails if anything else differs.
func join(present, other machine.Listing) bool {
	if present.Control != other.Control || len(present.Values) != len(other.Values) {
		return false
	}
	for i, value := range present.Values {
		switch {
		case value == other.Values[i] && value != machine.Hidden:
		case !coverable(value) || !coverable(other.Values[i]):
			return false
		default:
			present.Values[i] = unknownCell
			*present.Places[i] = unknownCell
		}
	}
	return true
}

// endless weakens the forms until the induction holds with no horizon. It goes back to the start.
func (in *induction) endless() bool {
	m := in.s.Machine
	defer m.Restore(in.start)
	in.hidden = logs{}
	for in.guess(true) {
		if len(in.hidden) == 0 && !slices.ContainsFunc(in.forms, func(f form) bool { return f.step != 0 }) {
			return true // the state repeats exactly
		}
		if proved, again := in.weaken(); !again {
			return proved
		}
	}
	return false
}

// weaken makes unknown the cells that don't fit their forms, until all fit. again
// says that the cells to be listed have changed, so that the forms must be guessed anew.
func (in *induction) weaken() (proved, again bool) {
	for !in.s.Spent() {
		t := newTerms(true)
		after, ok := in.run(t)
		in.multiple = max(in.multiple, t.multiple)
		if !ok {
			return false, len(in.s.Machine.Heap.Dirty) != in.dirty
		}
		proved = true
		for i, was := range in.before.Values {
			switch now := after.Values[i]; {
			case in.fits(t, i, now):
			case coverable(was) && coverable(now):
				in.forms[i].unknown = true
				proved = false
			default:
				return false, in.hide(i, after)
			}
		}
		if proved {
			return true, false
		}
	}
	return false, false
}

// skip moves the machine on to the horizon, if every cell fits its form, and gives the number of laps to there.
func (in *induction) skip() (laps int64) {
	if !in.guess(false) {
		return 0
	}
	t := newTerms(false)
	after, ok := in.run(t)
	in.multiple = t.multiple
	if !ok || t.horizon < 2 {
		return 0
	}
	for i := range in.before.Values {
		if !in.fits(t, i, after.Values[i]) {
			return 0
		}
	}
	if t.horizon >= t.remote {
		in.broken = true
		return 0
	}
	in.s.Machine.Restore(in.start)
	for i, place := range in.s.Hasher.List(in.hidden).Places {
		place.N += t.horizon * in.forms[i].step
	}
	return int64(t.horizon)
}
