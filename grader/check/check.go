// Package check is the language in which an exercise's tests are written. Both
// engines run the same scenarios: stress with the real compiler and race
// detector, explore on a machine that visits every schedule.
//
// # Scenarios and cases
//
// A scenario is an exported func() that only declares cases, by calling [Small]
// and [Large], in loops if it likes. An engine calls it once to list the cases,
// and again for each run, when only the chosen case's body runs. That body is
// the client "main", which starts the other clients with [Go]:
//
//	func Contend() {
//		check.Small("2 goroutines", func() {
//			var l *spin.Lock
//			check.Setup(func() { l = spin.New() })
//			call, inside := check.Call{Progress: "progress"}, 0
//			for id := range 2 {
//				check.Go(fmt.Sprint("goroutine ", id), func() {
//					for check.Again(50) {
//						call.Do(func() { l.Lock() })
//						if inside++; inside > 1 {
//							check.Failf("mutual-exclusion", "two goroutines are inside")
//						}
//						check.Pause()
//						inside--
//						call.Do(func() { l.Unlock() })
//					}
//				})
//			}
//		})
//	}
//
// # Taking turns
//
// Scenario code runs one client at a time. A client is interrupted only inside
// [Call.Do], [Setup], [Pause], [Again], [Settle] and [Gate.Wait]. So scenarios
// keep their books in plain variables, with no sync, atomics, channels or go
// statements. The turn-taking is invisible to race detection, and orders
// nothing in the submission. A value must be made before the [Go] of each
// client that uses it. Calls that a scenario puts one after the other, by Go,
// [Settle] or a [Gate], don't race: to find a race, let them overlap.
//
// # Standstills
//
// At a standstill no call ever returns again in a fair run: everyone has
// finished, rests, is blocked, or spins for ever. A run ends at a standstill in
// which no client waits in [Settle]. Main returning does not end it.
//
// # Properties
//
// A property is the id of a criterion in the exercise's rubric. Give it as a
// constant string.
package check

import (
	"time"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// Small declares a case of which explore visits every state, and of which
// stress samples schedules. The name reads like "3 goroutines".
func Small(name string, body func()) { harness.Declare(name, true, body) }

// Large declares a case of which both engines sample schedules.
func Large(name string, body func()) { harness.Declare(name, false, body) }

// Client is a goroutine that a scenario has started.
type Client int

// Go starts a client. The name heads its column in a trace: "goroutine 0",
// "reader 1". All that the caller has done so far happens before body.
func Go(name string, body func()) Client { return Client(harness.Go(name, body)) }

// Waiting reports whether c is waiting in a call with Watch or Overtaking: it
// has blocked, or has repeated an atomic operation on the same variable from
// the same place. Without Overtaking, it must have done no new one in between.
// Stress always says false.
func (c Client) Waiting() bool { return false }

// Again is the remainder section: for check.Again(50) { ... }.
//
// In an exhaustive search it never returns false: the client comes again
// without end, or rests there for ever. A sampled run gives each client up to
// about that many rounds, and some stop early or never come.
func Again(rounds int) bool { return harness.Again(rounds) }

// Choose returns any of 0 to n-1, for n up to 1000. An exhaustive search tries
// them all, and a sampled run picks one.
func Choose(n int) int { return harness.Choose(n) }

// Literals lists up to 32 numbers that the submission's behaviour depends on,
// the largest first: its constants, the lengths of its arrays, and 256 or 65536
// if it counts in 8 or 16 bits. They make good items to try. Stress lists none.
func Literals() []int { return nil }

// Horizon is how many calls it may take for a counter of the submission's to
// pass one of its Literals between 256 and 131,072, or else 0. Only then is a
// case worth declaring that makes so many calls.
func Horizon() int { return 0 }

// Pause lets the others run, for any length of time. Put it inside a critical
// section: without it, the scenario code after Do runs in one piece with the
// call's last operation, up to the next Do, Pause or Again.
func Pause() { harness.Pause() }

// Settle waits for a standstill. Of several clients in Settle, the one started
// last is released, so main is last. It never returns early: an engine that
// can't tell drops the run, with no finding.
func Settle() { harness.Settle() }

// NoLeak is [Settle], and then fails the property if any goroutine that the
// submission started has yet to end. The report says where each is stuck. Only explore judges it.
func NoLeak(property string) {
	_ = property
	harness.Settle()
}

// NoSpin is [Settle], and fails the property if a goroutine that the submission
// started keeps running at that standstill. Only explore judges it.
func NoSpin(property string) {
	_ = property
	harness.Settle()
}

// Advance moves the clock on by d, and returns once every goroutine is blocked
// at the new time. Advance(0) only waits for that. Read the clock with time.Now.
// It is for exercises whose rubric allows time.
func Advance(d time.Duration) { harness.Advance(d) }

// Explaining reports whether a failure in this run would be shown to a reader.
// Keep under it any history that only a message needs, so that it adds no states
// to a search. It must decide nothing else.
func Explaining() bool { return true }

// Note adds a line to this client's column of the trace: "enters", "leaves".
// Calls, their arguments and their results are shown without a note.
func Note(text string) { _ = text } // stress shows how a run ends, and no steps

// Notef is [Note] with formatting.
func Notef(format string, args ...any) { _, _ = format, args }

// Failf reports that the property is broken. The message is in lower case, and
// any lines after its first are shown as notes. The run goes on, so that the other criteria are judged: keep the books
// finite after a failure. Straight after [Settle], the report also says who
// waits where.
func Failf(property, format string, args ...any) { harness.Failf(property, format, args) }
