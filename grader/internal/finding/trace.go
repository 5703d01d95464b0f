package finding

// Trace is a schedule in the student's own lines and names.
type Trace struct {
	// Goroutines names the lanes. Steps, waits and accesses index it.
	Goroutines []string `json:"goroutines,omitempty"`
	// Variables holds the shared variables before the first step.
	Variables []Variable `json:"variables,omitempty"`
	// Steps is the way in.
	Steps []Step `json:"steps,omitempty"`
	// Loop follows Steps and repeats for ever. It is empty if the run ends.
	Loop []Step `json:"loop,omitempty"`
	// Waits says who is stuck where at the end, or throughout the loop.
	Waits []Wait `json:"waits,omitempty"`
	// Accesses holds the two sides of a data race.
	Accesses []Access `json:"accesses,omitempty"`
}

// StepKind tells what sort of thing a step did.
type StepKind string

// The kinds of step.
const (
	Read    StepKind = "read"    // "l.turn is 0"
	Write   StepKind = "write"   // "l.turn ← 1"
	Sync    StepKind = "sync"    // "l.mu.Lock()", "l.held.Swap(true) returns false"
	Block   StepKind = "block"   // "l.empty.Wait() blocks"
	Call    StepKind = "call"    // "calls Put(3)", "Get returns 3"
	Note    StepKind = "note"    // the scenario's own words: "enters"
	Print   StepKind = "print"   // `prints "hello"`
	Crash   StepKind = "crash"   // "panic: index out of range [4] with length 4"
	Omitted StepKind = "omitted" // "5120 steps are left out"; it belongs to no lane
)

// Step is one thing that a goroutine did.
type Step struct {
	Goroutine int      `json:"goroutine"`
	Kind      StepKind `json:"kind"`
	At        Position `json:"at,omitzero"`
	Text      string   `json:"text"`
	// Times, if above 1, marks the last step of a spin that is shown once: the
	// Span steps that end here ran Times times in a row.
	Times int `json:"times,omitempty"`
	Span  int `json:"span,omitempty"`
	// Key marks a step that the failure probably depends on, which folding must not hide.
	Key bool `json:"key,omitempty"`
	// Changes holds the shared variables that have a new value after this step.
	Changes []Variable `json:"changes,omitempty"`
}

// Printed is one print by the student's code.
type Printed struct {
	Goroutine string   `json:"goroutine"`
	At        Position `json:"at,omitzero"`
	// Text is cut if it is long, and has no final newline. It may hold control characters.
	Text string `json:"text"`
}

// Variable is a shared variable and its value, as the student would write them.
type Variable struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Wait is a goroutine that does not get on.
type Wait struct {
	Goroutine int      `json:"goroutine"`
	At        Position `json:"at,omitzero"`
	// Text continues a sentence that starts with the goroutine's name: "waits in Put for b.mu".
	Text string `json:"text"`
	// For lists the goroutines that hold what it waits for, where that is known.
	For []int `json:"for,omitempty"`
}

// Access is one side of a data race.
type Access struct {
	Goroutine int      `json:"goroutine"`
	At        Position `json:"at,omitzero"`
	// Text continues a sentence that starts with the goroutine's name: "writes l.count".
	Text string `json:"text"`
}
