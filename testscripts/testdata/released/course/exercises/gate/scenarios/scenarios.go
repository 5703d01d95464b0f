// Package scenarios holds the visible scenarios of gate.
package scenarios

import (
	"example.com/synclab/exercises/gate"
	"example.com/synclab/grader/scenarios/locks"
)

// Lock describes the lock to the shared scenarios. To ask more of it, set
// NoStarvation, Bound, InOrder or NoBusyWait, and add their criteria to the rubric.
var Lock = locks.Spec{New: func(n int) locks.Locker { return gate.New(n) }}

// Alone has one goroutine enter and leave once.
func Alone() { Lock.Alone() }

// Contend has goroutines that come again and again, or stop coming.
func Contend() { Lock.Contend(2); Lock.Contend(3) }

// Hold keeps one goroutine inside for as long as the other can do anything.
func Hold() { Lock.Hold(2) }

// TwoLocks uses two locks at once.
func TwoLocks() { Lock.TwoLocks(2, 2) }
