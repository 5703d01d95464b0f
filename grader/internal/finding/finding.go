// Package finding describes what the engines observe. It knows nothing of
// rubrics, points or report formats.
package finding

import "fmt"

// Kind is the shape of a failure.
type Kind string

// The kinds of failure.
const (
	Assertion   Kind = "assertion"   // a scenario called check.Failf
	Race        Kind = "race"        // a data race
	Deadlock    Kind = "deadlock"    // nothing can move, and a call is owed
	Livelock    Kind = "livelock"    // a fair loop in which no call finishes
	Starvation  Kind = "starvation"  // a fair loop that serves others but not one call
	Overtaking  Kind = "overtaking"  // others enter more often than the bound
	BusyWait    Kind = "busy-wait"   // a call that has to wait runs without end
	Panic       Kind = "panic"       // also fatal errors, and endless recursion or allocation
	Leak        Kind = "leak"        // main has returned and a goroutine is blocked for ever
	Fail        Kind = "fail"        // a test reported an error
	Blocking    Kind = "blocking"    // a call that should be lock-free can't finish while another goroutine stands still
	Misuse      Kind = "misuse"      // a scenario broke a rule of package check: the author's mistake, which Message places
	Unsupported Kind = "unsupported" // a construct that the machine can't model
)

// Properties that the engines name themselves. Scenarios name all the others.
const (
	// RaceFree is broken by every data race.
	RaceFree = "race-free"
	// Every is broken by a crash, by a New or init that never returns, and by a test
	// that fails or never ends: it fails each criterion whose scenario or test met it.
	Every = "*"
)

// Position is a line of the student's code. The zero value is no place.
type Position struct {
	File string `json:"file"` // the base name
	Line int    `json:"line"`
}

// String gives "file.go:12", or "" for no place.
func (p Position) String() string {
	if p.File == "" {
		return ""
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

// Finding is the evidence that one property is broken.
type Finding struct {
	Property string `json:"property"`
	Kind     Kind   `json:"kind"`
	// Message is one line that says what went wrong, in lower case and with no full stop.
	Message string `json:"message"`
	// At is the line most to blame, if there is one.
	At Position `json:"at,omitzero"`
	// Mistake is the cause, if it is a classic one. Nil says only that none was recognised.
	Mistake *Mistake `json:"mistake,omitempty"`
	// Trace is the schedule. Stress fills in only its ending: Waits or Accesses.
	Trace Trace `json:"trace,omitzero"`
	// Notes are further sentences for the student, such as a call stack or why luck is no defence.
	Notes []string `json:"notes,omitempty"`
	// Test names the test that met it, in the search of a package's tests.
	Test string `json:"test,omitempty"`
	// Replay is the token for `synclab replay`; it is empty if the run can't be repeated exactly.
	Replay string `json:"replay,omitempty"`
}

// Outcome is what one engine learned from one case of one scenario.
type Outcome struct {
	Scenario string `json:"scenario"` // suite.Scenario.Name
	Case     string `json:"case"`     // as given to check.Small or check.Large; empty if init failed
	// Small marks a case that is meant to be searched exhaustively.
	Small bool `json:"small,omitempty"`
	// Complete says that every state was visited.
	Complete bool `json:"complete,omitempty"`
	// States counts the states searched, and Runs the schedules sampled.
	States int `json:"states,omitempty"`
	Runs   int `json:"runs,omitempty"`
	// Goroutines is the most that the search had at once: a scenario's clients, or all those of a test or program.
	Goroutines int `json:"goroutines,omitempty"`
	// Limit says why a Small case is not Complete.
	Limit string `json:"limit,omitempty"`
	// Prints holds the first prints of one run, for one case of a scenario, if the search found nothing at all.
	Prints []Printed `json:"prints,omitempty"`
	// Findings holds at most one finding for each property and kind. One of
	// kind Unsupported breaks no property: it says that the case was not judged.
	Findings []Finding `json:"findings,omitempty"`
}
