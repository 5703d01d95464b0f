package schedule

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// Standstill is a state, or a fair cycle, in which no call returns.
type Standstill struct {
	Statuses []machine.Status
	// Moving tells who moves in the cycle, by goroutine. It is nil for a state.
	Moving []bool
	// Closed says that no schedule leads out of it.
	Closed bool
	// Ticking says that the idle clock moves in the cycle.
	Ticking bool
	// Endless says that it is of a demo which can't end, and Deeds what is done in the cycle.
	Endless bool
	Deeds   machine.Deeds
}

// Frozen reports whether someone waits for the idle clock, which doesn't move.
func (s Standstill) Frozen() bool { return !s.Ticking && Sleeper(s.Statuses) >= 0 }

// Next is the goroutine that the standstill lets go on, or -1 if it is final. The clock moves before check.Settle returns.
func (s Standstill) Next() int {
	if s.Frozen() {
		return Sleeper(s.Statuses)
	}
	return Settler(s.Statuses)
}

// Sleeper is a goroutine whose move would move the idle clock while others can run, or -1.
func Sleeper(statuses []machine.Status) int {
	return slices.IndexFunc(statuses, func(s machine.Status) bool { return s.Activity == machine.Sleeping })
}

// Ended reports whether a program's main has returned, or the program has exited.
func Ended(statuses []machine.Status) bool {
	return len(statuses) == 0 || statuses[0].Activity == machine.Done
}

func (s Standstill) moves(id int) bool { return id < len(s.Moving) && s.Moving[id] }

// busyHelper is a goroutine that the submission has started, and that keeps running, or -1.
func (s Standstill) busyHelper() int {
	for id, status := range s.Statuses {
		if !status.Client && !status.Daemon && status.Activity != machine.Done && s.moves(id) {
			return id
		}
	}
	return -1
}

// Settler is the client that a standstill releases from check.Settle, or -1.
func Settler(statuses []machine.Status) int {
	for id, status := range slices.Backward(statuses) {
		if status.Activity == machine.Settling {
			return id
		}
	}
	return -1
}

// Judge calls broken for each promise that a standstill breaks.
func (p Problem) Judge(m *machine.Machine, s Standstill, broken func(claim Claim, victim int)) {
	switch {
	case !p.Program:
		s.judgeCase(m, broken)
	case s.Frozen():
	case s.Endless:
		s.judgeEndless(m, broken)
	case !p.Graded() || !Ended(s.Statuses): // what a test leaves behind costs no points
		s.judgeProgram(broken)
		if m.Program.Prompts && Ended(s.Statuses) && s.Closed {
			s.judgeAfterEnter(broken)
		}
	}
}

func (s Standstill) judgeCase(m *machine.Machine, broken func(claim Claim, victim int)) {
	kind, final := finding.Deadlock, s.Next() < 0
	if s.Moving != nil {
		kind = finding.Livelock
	}
	for id, status := range s.Statuses {
		call := m.Call(status.Call)
		if call.BusyWait != "" && s.moves(id) {
			broken(Claim{call.BusyWait, finding.BusyWait}, id)
		}
		if helper := s.busyHelper(); call.BusyWait != "" && !s.moves(id) && helper >= 0 {
			broken(Claim{call.BusyWait, finding.BusyWait}, helper)
		}
		if final && call.Progress != "" {
			broken(Claim{call.Progress, kind}, id)
		}
		if final && call.Starvation != "" {
			broken(Claim{call.Starvation, finding.Starvation}, id)
		}
	}
}

func (s Standstill) judgeProgram(broken func(claim Claim, victim int)) {
	if len(s.Statuses) == 0 {
		return // it has exited
	}
	awaitsSignal := slices.ContainsFunc(s.Statuses, func(status machine.Status) bool { return status.Withheld })
	ticking, deadlocked, returned := false, false, s.Statuses[0].Activity == machine.Done
	for id, status := range s.Statuses {
		ticking = ticking || status.Daemon && s.moves(id)
		switch {
		case !s.Closed || status.Activity != machine.Blocked || s.moves(id) || status.Daemon:
		case id == 0:
			deadlocked = true
			broken(DeadlockClaim, id)
		case awaitsSignal && !returned:
			broken(DeadlockClaim, id)
		case returned:
			broken(Claim{finding.Every, finding.Leak}, id)
		}
	}
	// If main can never go on, a goroutine that serves a ticker meanwhile is not the reason.
	if s.Moving != nil && !returned && !awaitsSignal && (!deadlocked || !ticking) {
		broken(LivelockClaim, 0)
	}
}

// judgeAfterEnter judges a closed cycle of a demo whose main only waited for Enter. Until then it runs for ever by design.
func (s Standstill) judgeAfterEnter(broken func(claim Claim, victim int)) {
	for id, status := range s.Statuses {
		if status.Activity != machine.Done && !status.Daemon && s.moves(id) && !s.Deeds.Works(id) {
			broken(LivelockClaim, id)
		}
	}
}

// judgeEndless judges a closed cycle of a demo that runs for ever by design, with m in one of its states.
// Main may just keep the others company: by a wait that never ends, or by polling while they work.
func (s Standstill) judgeEndless(m *machine.Machine, broken func(claim Claim, victim int)) {
	anyoneWorks := false
	for id := range s.Statuses {
		anyoneWorks = anyoneWorks || s.Deeds.Works(id)
	}
	for id, status := range s.Statuses {
		blocked := status.Activity == machine.Blocked && !s.moves(id)
		switch {
		case status.Activity == machine.Done || status.Daemon:
		case blocked && id == 0 && m.KeepsAlive():
		case blocked:
			broken(DeadlockClaim, id)
		case s.moves(id) && !s.Deeds.Works(id) && (id != 0 || m.Unending(id) || !anyoneWorks):
			broken(LivelockClaim, id)
		}
	}
}

// Overtakes counts the returns that overtake a goroutine which had a status
// before them, and reports whether it is still waiting after them.
func Overtakes(m *machine.Machine, victim int, status machine.Status, returns []machine.Returned) (n int, waiting bool) {
	call := m.Call(status.Call)
	if !status.Waiting || call.Overtaking == "" {
		return 0, false
	}
	for _, returned := range returns {
		if returned.Goroutine == victim {
			return 0, false
		}
		if other := m.Call(returned.Call); other.Overtaking == call.Overtaking && other.Group == call.Group {
			n++
		}
	}
	return n, true
}

// Stranded gives the first goroutine of a program that is blocked for ever because what it waits
// for is out of everyone's reach, if that is a finding. So it is known even where states never repeat.
func (r *Run) Stranded() (claim Claim, victim int, found bool) {
	// A program that can exit may do so at any later time, and then nobody waited for ever.
	if len(r.Statuses) == 0 || r.Machine.Program.Exit {
		return Claim{}, 0, false
	}
	for _, id := range r.Machine.Stranded() {
		switch {
		case id == 0 && r.Machine.Program.Demo && (r.Statuses[id].Daemon || r.Machine.KeepsAlive()):
		case id == 0:
			return DeadlockClaim, id, true
		case !r.Machine.Program.Graded && r.Statuses[0].Activity == machine.Done && !r.Statuses[id].Daemon:
			return Claim{finding.Every, finding.Leak}, id, true
		}
	}
	return Claim{}, 0, false
}
