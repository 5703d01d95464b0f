package finding

// MistakeKind names a classic mistake. The words are stable: rubrics and scripts may rely on them.
type MistakeKind string

// The mistakes that are recognised.
const (
	IfAroundWait    MistakeKind = "if-around-wait"    // a woken goroutine doesn't test its condition again
	CopiedLock      MistakeKind = "copied-lock"       // a value receiver or an assignment copies a lock
	CheckThenAct    MistakeKind = "check-then-act"    // a lock is released between a test and what relies on it
	LockOrder       MistakeKind = "lock-order"        // goroutines take the same locks in opposite orders
	LostSignal      MistakeKind = "lost-signal"       // a signal came before the wait that it was meant for
	LockNotReleased MistakeKind = "lock-not-released" // a path returns with a lock held
	PlainVariable   MistakeKind = "plain-variable"    // goroutines synchronize through a variable that isn't atomic
)

// MistakeKinds lists every kind of mistake.
var MistakeKinds = []MistakeKind{IfAroundWait, CopiedLock, CheckThenAct, LockOrder, LostSignal, LockNotReleased, PlainVariable}

// Mistake is a classic mistake that a finding's trace bears out.
type Mistake struct {
	Kind MistakeKind `json:"kind"`
	// At is the line that makes the mistake, which need not be where the failure shows.
	At Position `json:"at"`
	// Text gives the cause in whole sentences, and not the remedy.
	Text string `json:"text"`
}
