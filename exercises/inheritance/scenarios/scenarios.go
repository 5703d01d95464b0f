// Package scenarios holds the visible scenarios of inheritance.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
	"example.com/synclab/grader/prim"
)

// Alone has one goroutine enter and leave once.
func Alone() {
	check.Small("1 goroutine, once", func() { Open(prim.BootCPU(0), "").Line(3) })
}

// Inversion has users of the lock and bystanders arrive at any moment.
func Inversion() {
	Ranks([]int{1, 3}, 2)
	Ranks([]int{1, 2, 4}, 3)
}

// Line has waiters arrive one by one while the holder sleeps.
func Line() {
	Queue(1, 3)
	Queue(2, 1)
	Queue(1, 2, 3)
	Queue(1, 4, 2, 3)
}

// Equals has goroutines of one priority, which can be switched at any step.
func Equals() {
	check.Small("2 goroutines of one priority", func() { Open(prim.BootCPU(0), "").Contend(20, []int{1, 1}) })
	check.Small("2 goroutines that run on up to their own DisableInterrupts", func() {
		r := Open(prim.BootCPU(0), "")
		r.Parallel = true
		r.Contend(20, []int{1, 2})
	})
}

// TwoLocks uses lock B while A has a holder and a waiter.
func TwoLocks() {
	check.Small("two locks", func() {
		cpu := prim.BootCPU(0)
		a, b := Open(cpu, " of A"), Open(cpu, " of B")
		a.Fill(1, 5)
		b.Line(2, 3)
		a.Drain()
	})
}

// Ranks declares a case with users and bystanders of the given priorities.
func Ranks(users []int, bystanders ...int) {
	check.Small(fmt.Sprintf("users at priorities %v, bystanders at %v", users, bystanders), func() {
		Open(prim.BootCPU(0), "").Contend(10, users, bystanders...)
	})
}

// Queue declares a case in which goroutines of the given priorities arrive in that order.
func Queue(priorities ...int) {
	check.Small(fmt.Sprintf("priorities %v arrive while the first sleeps inside", priorities), func() {
		Open(prim.BootCPU(0), "").Line(priorities...)
	})
}

// OneAtATime has calls that never overlap.
func OneAtATime() {
	check.Small("priorities [2 1 3], one at a time", func() { Open(prim.BootCPU(0), "").InTurn(2, 1, 3) })
}
