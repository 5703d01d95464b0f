// Package schedule runs schedules, and says what they show. Every failure that
// the engine reports is a [Witness] that [Problem.Confirm] has run on the exact
// machine, whatever proposed it.
package schedule

import (
	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/loop"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/finding"
)

// Move is one step of a schedule, or a skip over many.
type Move struct {
	reduce.Move
	// Skip, if not nil, makes the move loop.Skip of that lap.
	Skip *loop.Lap
	// Standstill, on a move that releases a client from check.Settle or moves the idle
	// clock while others can move, is a lap that they could make for ever with no call returning.
	Standstill *loop.Lap
}

// MoveOf is a goroutine's move with its first choice.
func MoveOf(id int) Move { return Move{Move: reduce.Move{Goroutine: int32(id)}} }

// LapOf gives moves as a lap, unless one of them is a skip.
func LapOf(moves []Move) (loop.Lap, bool) {
	lap := make(loop.Lap, len(moves))
	for i, move := range moves {
		if move.Skip != nil {
			return nil, false
		}
		lap[i] = move.Move
	}
	return lap, true
}

// MovesOf gives a lap as moves.
func MovesOf(lap loop.Lap) []Move {
	moves := make([]Move, len(lap))
	for i, move := range lap {
		moves[i].Move = move
	}
	return moves
}

// Problem is something to search.
type Problem struct {
	Origin *machine.Origin
	// Program judges a whole program, where main must return and no goroutine
	// may be left blocked, and not a scenario's case.
	Program bool
	// Test names the test that the program runs, if it runs one.
	Test string
	// Off holds the reductions that are switched off.
	Off reduce.Set
}

// Rules gives the rules of a search that has learned nothing yet, with so many turns to a step.
func (p Problem) Rules(turns int) reduce.Rules {
	// In a grade a crash fails every criterion, so nothing that others could do first matters.
	return reduce.Rules{Off: p.Off, Facts: reduce.NewFacts(p.Origin.Program), Turns: turns, SuddenCrash: p.Graded(), LoneCounts: p.Program}
}

// Graded reports whether it is a scenario's case, or a test that earns points.
func (p Problem) Graded() bool { return !p.Program || p.Origin.Program.Graded }

// Exact starts the exact machine, to follow a schedule that was made under some rules. The rules only
// say where each step ends. Nothing is abstracted, and every print is made.
func (p Problem) Exact(rules reduce.Rules, meter *budget.Meter) *Run {
	rules.Off |= reduce.Prints
	return NewRun(reduce.NewStepper(p.Origin, rules, meter))
}

// Claim is a way of breaking a property.
type Claim struct {
	Property string
	Kind     finding.Kind
}

// Claims that the engine makes itself.
var (
	RaceClaim        = Claim{finding.RaceFree, finding.Race}
	CrashClaim       = Claim{finding.Every, finding.Panic}
	FailClaim        = Claim{finding.Every, finding.Fail}
	DeadlockClaim    = Claim{finding.Every, finding.Deadlock}
	LivelockClaim    = Claim{finding.Every, finding.Livelock}
	UnsupportedClaim = Claim{"", finding.Unsupported}
	MisuseClaim      = Claim{"", finding.Misuse}
)

// Reported reports whether the claim is of a failure that the program reports, and then goes on.
func (c Claim) Reported() bool { return c.Kind == finding.Assertion || c.Kind == finding.Fail }

// Immediate reports whether a single step bears the claim out.
func (c Claim) Immediate() bool {
	return c.Reported() || c.Kind == finding.Panic || c.Kind == finding.Unsupported || c.Kind == finding.Misuse
}

// Claims lists what a step has broken by itself.
func (p Problem) Claims(result *reduce.Result) (all []Claim) {
	for _, failure := range result.Failures {
		if failure.Property == finding.Every && p.Program {
			all = append(all, FailClaim)
		} else {
			all = append(all, Claim{failure.Property, finding.Assertion})
		}
	}
	switch crash := result.Crash; {
	case crash == nil || crash.Kind == fault.Abandoned:
	case crash.Kind == fault.Misuse:
		all = append(all, MisuseClaim)
	case crash.Kind == fault.Unsupported || crash.Kind == fault.OutOfMemory && p.Program: // a program may well need more
		all = append(all, UnsupportedClaim)
	default:
		all = append(all, CrashClaim)
	}
	return all
}

// Witness is a schedule that is thought to bear out a claim.
type Witness struct {
	Claim
	// Rules are those that the moves were made under.
	Rules reduce.Rules
	// Path leads to the failure. Loop, if there is one, then repeats for ever.
	Path, Loop []Move
	// Victim is the goroutine whose call is wronged, where there is one.
	Victim int
	// Racers are the next moves of two goroutines after Path, in a race, and
	// OnData says that they race on a check.Data.
	Racers [2]Move
	OnData bool
	// Stranded says that others run on after Path, but none can reach what Victim waits for.
	Stranded bool
	// Endless says that the claim is about a program that no run has been seen to end.
	Endless bool
	// Hasty says that the idle clock moves while a racer stands still. The same accesses are unordered in a run in which it doesn't.
	Hasty bool
	// Runaway says that the crash comes some time after Path, as a stack or the heap goes on growing.
	Runaway bool
	// Crash is how Confirm saw the program end, if it did.
	Crash *fault.Fault
}
