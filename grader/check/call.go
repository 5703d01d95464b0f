package check

import "example.com/synclab/grader/internal/stress/runtime/harness"

// Call says what is promised of one call into the submission. Each string is
// the property that fails when the promise is broken, and an empty one promises
// nothing. The zero Call may wait for ever in any way.
type Call struct {
	// Progress fails if the run ends with this call pending.
	Progress string
	// Starvation fails if the call stays pending for ever in a fair run, the
	// final standstill included. Stress sees only the standstill.
	Starvation string
	// BusyWait fails if the caller itself is running, not blocked, at any
	// standstill, also one that releases Settle.
	BusyWait string
	// Overtaking fails if more than Bound other calls with the same Overtaking
	// and Group return while this one is waiting (see [Client.Waiting]). Only
	// explore judges it.
	Overtaking string
	// Bound is how often the call may be overtaken.
	Bound int
	// Group tells apart the values made by different calls of New.
	Group int
	// Watch keeps track of waiting, for [Client.Waiting]. Overtaking implies it.
	Watch bool
	// LockFree fails if the call blocks, or if it can take steps without end while
	// no call returns, however unfairly the others are stalled. Only explore judges it.
	LockFree string
}

// Do makes the call, while other clients run. The function holds one call into
// the submission, func() { got = b.Get() }, or else what a user of the submission
// would do with its channels and contexts: func() { got, ok = <-out }.
func (c Call) Do(call func()) {
	harness.Do(harness.Promise{Progress: c.Progress, Starvation: c.Starvation, BusyWait: c.BusyWait}, call)
}

// Setup is [Call.Do] for New and the like. If the call never returns, every
// criterion that uses the scenario fails.
func Setup(call func()) { harness.Setup(call) }

// Callback runs scenario code that the submission calls, such as a statement or
// a guard that was passed in, and gets it its turn. The body may use [Pause],
// [Note], [Failf], [Data], [Gate] and [Settle], but not [Call.Do].
func Callback(body func()) { harness.Callback(body) }
