// Package search looks for failing schedules of a machine: all schedules of a
// small case, and a seeded sample of a large one. Budgets count states and
// work, never time, so every machine finds the same.
package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// Move is one step of a schedule.
type Move = machine.Move

// Witness is a schedule that is thought to break a property. It counts only
// once Confirm has run it.
type Witness struct {
	Property string
	Kind     finding.Kind
	// Knowledge is what the moves were made under.
	Knowledge *machine.Knowledge
	// Path leads to the failure. Loop, if there is one, then repeats for ever.
	Path, Loop []Move
	// Victim is the goroutine whose call is wronged, where there is one.
	Victim int
	// Racers are the next moves of two goroutines after Path, in a race, and
	// OnData says that they race on a check.Data.
	Racers [2]Move
	OnData bool
	// Tentative says that states were taken to repeat whose counters differ.
	Tentative bool
	// Stranded says that others run on after Path, but none can reach what Victim waits for.
	Stranded bool
	// Crash is how Confirm saw Path end, if it ends the program.
	Crash *machine.Crash
}

// Claim is what a witness claims.
type Claim struct {
	Property string
	Kind     finding.Kind
}

// Claim gives what w claims.
func (w *Witness) Claim() Claim { return Claim{w.Property, w.Kind} }

// Report is what a search has found.
type Report struct {
	States, Runs int
	// Limit says why not every state was visited. It is empty if every one was.
	Limit string
	// Abstraction is set if clients came without end, and the search ended only
	// because it reduced the counters that this names to their order.
	Abstraction *machine.Knowledge
	// Witnesses may hold several for a claim, the best first.
	Witnesses []*Witness
}

// Problem is something to search.
type Problem struct {
	Origin *machine.Origin
	// Program judges a whole program, where main must return and no goroutine
	// may be left blocked, and not a scenario's case.
	Program bool
	// Unreduced turns the machine's reductions off.
	Unreduced bool
}

func (p Problem) knowledge() *machine.Knowledge {
	k := machine.NewKnowledge(p.Origin.Program)
	k.Unreduced = p.Unreduced
	return k
}

// crashClaim is the claim that a crash supports.
func crashClaim(crash *machine.Crash) Claim {
	if crash.Unsupported {
		return Claim{"", finding.Unsupported}
	}
	return Claim{finding.Every, finding.Panic}
}

// standstill is a state, or a fair cycle, in which no call returns.
type standstill struct {
	statuses []machine.Status
	moves    []bool // by goroutine; nil if nothing moves
}

func (s standstill) moving(id int) bool { return id < len(s.moves) && s.moves[id] }

// settler is the client that a standstill releases, or -1.
func settler(statuses []machine.Status) int {
	for id, status := range slices.Backward(statuses) {
		if status.Activity == machine.Settling {
			return id
		}
	}
	return -1
}

// judge calls broken for each promise that a standstill breaks.
func (s standstill) judge(m *machine.Machine, broken func(claim Claim, victim int)) {
	kind, final := finding.Deadlock, settler(s.statuses) < 0
	if s.moves != nil {
		kind = finding.Livelock
	}
	for id, status := range s.statuses {
		call := m.Call(status.Call)
		if call.BusyWait != "" && s.moving(id) {
			broken(Claim{call.BusyWait, finding.BusyWait}, id)
		}
		if final && call.Progress != "" {
			broken(Claim{call.Progress, kind}, id)
		}
		if final && call.Starvation != "" {
			broken(Claim{call.Starvation, finding.Starvation}, id)
		}
	}
}

// judgeProgram is judge for a whole program. closed says that no schedule leads out.
func (s standstill) judgeProgram(closed bool, broken func(claim Claim, victim int)) {
	if len(s.statuses) == 0 {
		return // it has exited
	}
	ticking := false
	for id, status := range s.statuses {
		ticking = ticking || status.Daemon && s.moving(id)
		switch {
		case !closed || status.Activity != machine.Blocked || s.moving(id) || status.Daemon:
		case id == 0:
			broken(Claim{finding.Every, finding.Deadlock}, id)
		case s.statuses[0].Activity == machine.Done:
			broken(Claim{finding.Every, finding.Leak}, id)
		}
	}
	// A goroutine that serves a ticker for ever is no reason why main is stuck.
	if s.moves != nil && s.statuses[0].Activity != machine.Done && (s.moving(0) || !ticking) {
		broken(Claim{finding.Every, finding.Livelock}, 0)
	}
}

// overtakes counts the returns that overtake a goroutine which had a status
// before them, and reports whether it is still waiting after them.
func overtakes(m *machine.Machine, victim int, status machine.Status, returns []machine.Return) (n int, waiting bool) {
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

// racing finds two accesses that race, from the next steps of two goroutines.
// It prefers the program's own variables to a check.Data.
func racing(first, second []machine.Access) (a, b machine.Access, found bool) {
	for _, x := range first {
		for _, y := range second {
			if x.Races(y) {
				if !x.OnData() {
					return x, y, true
				}
				a, b, found = x, y, true
			}
		}
	}
	return a, b, found
}
