// Package scenarios holds the visible scenarios of allocator.
package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/allocator"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/locks"
)

// Lock describes the allocator to the scenarios that all locks share.
var Lock = locks.Spec{New: func(int) locks.Locker { return asLock{allocator.New()} }, NoBusyWait: true}

// asLock has goroutines ask for times 4, 2, 4, 2 and so on, so that some are equal.
type asLock struct{ allocator *allocator.Allocator }

func (l asLock) Lock(id int) { l.allocator.Acquire(4 - id%2*2) }
func (l asLock) Unlock(int)  { l.allocator.Release() }

// Contend has goroutines that come and go at any time.
func Contend() { Lock.Rounds(3, 2); Lock.Rounds(1, 3) }

// Alone has one goroutine use the resource once.
func Alone() { Lock.Alone() }

// Order has requests queue up while the resource is in use.
func Order() {
	Queue([]int{9, 3})
	Queue([]int{3, 9})
	Queue([]int{6, 6})
	Queue([]int{7, 2, 4})
	Queue([]int{3}, 9)
}

// TwoAllocators uses two allocators at once.
func TwoAllocators() { Lock.TwoLocks(2, 2) }

// Queue declares a case for Line.
func Queue(early []int, late ...int) {
	name := "waiting with times" + list(early)
	if len(late) > 0 {
		name += ", and late with" + list(late)
	}
	check.Small(name, Line(early, late...))
}

func list(times []int) string {
	text := ""
	for _, time := range times {
		text += fmt.Sprintf(" %d", time)
	}
	return text
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	Lock.OneAtATime(2)
	Lock.LongAlone()
}
