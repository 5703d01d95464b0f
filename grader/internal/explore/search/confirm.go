package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// confirmWork is how long a loop that counts is really run before it is
// believed to be endless: about a million steps.
const confirmWork = 64 << 20

// Confirm runs a witness on a new machine, and reports whether it shows what it claims.
func Confirm(problem Problem, w *Witness) bool {
	r := newRun(problem.Origin.Start(w.Knowledge.Clone()), 0)
	r.forgetful = true
	var last *machine.Result
	for i, move := range w.Path {
		if !r.can(move) {
			return false
		}
		// Only the last release is checked: a failure that follows one that came early is still a real run.
		releases := r.statuses[move.Goroutine].Activity == machine.Settling
		if releases && w.Tentative && w.Kind == finding.Assertion && i == len(w.Path)-1 && !staysStill(r.m, -1, confirmWork) {
			return false
		}
		last = r.step(move)
	}
	switch w.Kind {
	case finding.Assertion, finding.Panic, finding.Unsupported:
		if last == nil {
			return false
		}
		w.Crash = last.Crash
		return slices.Contains(claims(last), w.Claim())
	case finding.Overtaking:
		return r.exceeded >= 0 && r.call.Overtaking == w.Property
	case finding.Race:
		_, _, found := Racing(r.m, w.Racers)
		return r.can(w.Racers[0]) && r.can(w.Racers[1]) && found
	}
	if w.Stranded {
		claim, victim, found := r.stranded()
		return found && claim == w.Claim() && victim == w.Victim
	}
	return confirmLoop(problem, r, w)
}

// Racing tries two moves from the machine's state, and gives their accesses that race.
func Racing(m *machine.Machine, racers [2]Move) (first, second machine.Access, found bool) {
	saved := m.Save(nil)
	var accesses [2][]machine.Access
	for i, move := range racers {
		if newRun(m, 0).can(move) {
			accesses[i] = slices.Clone(m.Step(move).Accesses)
		}
		m.Restore(saved)
	}
	return racing(accesses[0], accesses[1])
}

func confirmLoop(problem Problem, r *run, w *Witness) bool {
	start, hash := r.time, r.m.Hash(machine.Exact)
	if _, ready := r.longestIdle(false); len(w.Loop) == 0 && ready > 0 {
		return false
	}
	lap := func() bool {
		began := r.time
		for _, move := range w.Loop {
			if !r.can(move) || r.step(move).Crash != nil {
				return false
			}
		}
		return r.fairSince(began) && r.records[w.Victim].returned <= start && (r.progress <= start || w.Kind == finding.Starvation)
	}
	for work := r.m.Work; len(w.Loop) > 0; {
		if !lap() {
			return false
		}
		if r.m.Hash(machine.Exact) == hash {
			break
		}
		if r.m.Work-work > confirmWork {
			// Among many spinners, each has had few turns of its own.
			if !outlastsLimits(r.m, lap) || w.Kind == finding.BusyWait && !staysStill(r.m, w.Victim, confirmWork) {
				return false
			}
			break
		}
	}
	if r.progress > start {
		return true
	}
	shown := false
	broken := func(claim Claim, victim int) { shown = shown || claim == w.Claim() && victim == w.Victim }
	if problem.Program {
		r.since(start).judgeProgram(true, broken)
	} else {
		r.since(start).judge(r.m, broken)
	}
	return shown
}

// outlastsLimits reports whether a loop goes on past any deadline, and past the
// limits that its counters are nearing. One whose limit can't be reached is not believed.
func outlastsLimits(m *machine.Machine, lap func() bool) bool {
	const mostLimits, lapsPast = 4, 8
	going := true
	turn := func() bool {
		going = going && lap()
		return going
	}
	if m.Program.ReadsClock {
		m.PassYears()
		for range lapsPast {
			turn()
		}
	}
	for range mostLimits {
		skipped, nearing := m.SkipTurns(turn)
		if !nearing {
			break
		}
		for range lapsPast {
			turn()
		}
		if skipped == 0 {
			_, nearing = m.SkipTurns(turn) // a limit that was a few laps off has been passed by now
			return going && !nearing
		}
	}
	return going
}

// staysStill does some more work, and reports whether no call returns and, if a
// spinner is named, that it keeps running. It then undoes that.
func staysStill(m *machine.Machine, spinner int, work int64) bool {
	saved := m.Save(nil)
	defer m.Restore(saved)
	r := newRun(m, 0)
	r.forgetful = true
	for end := m.Work + work; m.Work < end; {
		id, count := r.longestIdle(false)
		if count == 0 {
			return spinner < 0
		}
		if spinner >= 0 && r.statuses[spinner].Activity == machine.Ready && r.time%64 != 0 {
			id = spinner
		}
		if result := r.step(r.draw(id)); len(result.Returns) > 0 || result.Crash != nil {
			return false
		}
	}
	return true
}
