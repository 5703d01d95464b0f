// Package locks holds the scenarios that every mutual-exclusion lock shares.
// An exercise describes its lock once, and each scenario is then a line:
//
//	var Lock = locks.Spec{New: func(int) locks.Locker { return locks.WithoutIDs(mylock.New()) }}
//
//	func Alone()   { Lock.Alone() }
//	func Contend() { Lock.Contend(2); Lock.Contend(3) }
//	func Crowd()   { Lock.Crowd(16) }
//
// Every scenario judges mutual-exclusion, progress and race-free, and each
// further criterion that the Spec turns on.
package locks

import (
	"fmt"

	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Locker is a lock whose callers say who they are.
type Locker interface {
	Lock(id int)
	Unlock(id int)
}

// WithoutIDs adapts a lock whose callers don't say who they are.
func WithoutIDs(lock interface {
	Lock()
	Unlock()
}) Locker {
	return anonymous{lock}
}

type anonymous struct {
	lock interface {
		Lock()
		Unlock()
	}
}

func (a anonymous) Lock(int)   { a.lock.Lock() }
func (a anonymous) Unlock(int) { a.lock.Unlock() }

// Spec says how to make a lock, and what the lock promises.
type Spec struct {
	// New makes a lock for n goroutines, with ids 0 to n-1. n is at most 32.
	New func(n int) Locker
	// NoStarvation turns on the criterion no-starvation.
	NoStarvation bool
	// Bound turns on bounded-waiting: it gives how often others may enter
	// while one of n goroutines waits. Nil means no bound.
	Bound func(n int) int
	// InOrder turns on first-come-first-served: a goroutine that is waiting
	// enters before any whose call begins later.
	InOrder bool
	// NoBusyWait turns on no-busy-wait.
	NoBusyWait bool
}

// Alone has one goroutine enter and leave once. It suits a rubric's baseline.
func (s Spec) Alone() {
	check.Small("1 goroutine, once", func() {
		s.open(2, "").start(0, once)
	})
}

// OneAtATime has each of n goroutines enter twice while the others stay away,
// from either end, and then the first come back. It suits a rubric's uncontended.
func (s Spec) OneAtATime(n int) {
	for _, first := range []int{0, n - 1} {
		check.Small(fmt.Sprintf("%s one at a time, starting with %d", who(n, nil), first), func() {
			r := s.open(n, "")
			var othersDone check.Gate
			r.start(first, func(u *user) {
				repeat(2, once)(u)
				othersDone.Wait()
				if r.calling == 0 {
					once(u)
				}
			})
			check.Settle()
			// Once a call is stuck nobody else comes, since that might free it.
			for i := 1; i < n && r.calling == 0; i++ {
				r.start((first+i)%n, repeat(2, once))
				check.Settle()
			}
			othersDone.Open()
		})
	}
}

// LongAlone has one goroutine enter until a count of one byte has wrapped.
func (s Spec) LongAlone() {
	check.Large(fmt.Sprintf("1 goroutine, %d rounds", longrun.PastAByte), func() {
		s.open(2, "").start(0, repeat(longrun.PastAByte, once))
	})
}

// Contend searches every schedule of goroutines that come again and again, or
// stop coming. The lock is made for n. If ids are given only those take part,
// which keeps the search small at a large n.
func (s Spec) Contend(n int, ids ...int) {
	check.Small(who(n, ids), func() {
		s.open(n, "").startEach(n, ids, again(20))
	})
}

// Rounds is Contend with at most the given number of entries each. It suits a
// lock whose counters grow for ever, where Contend's search can't end.
func (s Spec) Rounds(rounds, n int, ids ...int) {
	check.Small(fmt.Sprintf("%s, up to %d %s each", who(n, ids), rounds, plural(rounds, "round")), func() {
		s.open(n, "").startEach(n, ids, func(u *user) {
			for i := 0; i < rounds && check.Again(20); i++ {
				once(u)
			}
		})
	})
}

// Hold keeps goroutine 0 inside until the other n-1 have all arrived and can do
// no more. Up to n = 3 every schedule is searched, and the others stay as long.
func (s Spec) Hold(n int) {
	declare, others := check.Small, linger
	if n > 3 {
		declare, others = check.Large, once
	}
	declare(who(n, nil)+", one stays inside", func() {
		r := s.open(n, "")
		r.start(0, func(u *user) {
			u.enter()
			for id := 1; id < n; id++ {
				r.start(id, others)
			}
			check.Settle()
			u.leave()
		})
	})
}

// Crowd samples schedules of n goroutines that each enter a few times.
func (s Spec) Crowd(n int) {
	check.Large("a crowd of "+who(n, nil), func() {
		s.open(n, "").startEach(n, nil, again(2+24/n))
	})
}

// LongRun has n goroutines enter over 600 times in all, so that a narrow
// counter wraps while the lock is contended. Then one call competes with a rival
// for long enough to run out of tries.
func (s Spec) LongRun(n int) {
	s.longRun(n, 600/n+1)
	if rounds := check.Horizon(); rounds > 0 {
		s.longRun(2, rounds)
	}
	rounds := longrun.RivalCalls() / 2 // a round is two calls
	check.Large(fmt.Sprintf("2 goroutines, 1 round against %d", rounds), func() {
		r := s.open(2, "")
		r.start(0, once)
		r.start(1, repeat(rounds, once))
	})
}

func (s Spec) longRun(n, rounds int) {
	check.Large(fmt.Sprintf("%s, %d rounds each", who(n, nil), rounds), func() {
		s.open(n, "").startEach(n, nil, repeat(rounds, once))
	})
}

// Relay has two goroutines enter 300 times or more in all, each staying until the
// other is waiting. It makes a number wrap that starts afresh when the lock is idle.
func (s Spec) Relay() {
	rounds := (longrun.Length() + 1) / 2
	check.Large(fmt.Sprintf("2 goroutines that never leave the lock idle, %d rounds each", rounds), func() {
		s.open(2, "").startEach(2, nil, repeat(rounds, linger))
	})
}

// TwoLocks checks that lock A, made for a goroutines, and lock B, made for b,
// are independent. Both sizes are at least 2.
func (s Spec) TwoLocks(a, b int) {
	sizes := ""
	if a != b {
		sizes = fmt.Sprintf(" (for %d and %d goroutines)", a, b)
	}
	for _, holder := range []int{0, a - 1} {
		check.Small(fmt.Sprintf("two locks%s, B made and used while goroutine %d holds A", sizes, holder), func() {
			s.useWhileHeld(a, b, holder)
		})
	}
	check.Small("two locks"+sizes+", 2 goroutines on A and 1 on B, once each", func() {
		first, second := s.open(a, "A"), s.open(b, "B")
		first.start(0, once)
		first.start(a-1, once)
		second.start(check.Choose(2)*(b-1), once)
	})
	check.Large("two locks"+sizes+", both contended", func() {
		first, second := s.open(a, "A"), s.open(b, "B")
		first.startEach(a, nil, again(6))
		second.startEach(b, nil, again(6))
	})
}

// useWhileHeld leaves lock A with a holder and a waiter, then makes and uses B.
func (s Spec) useWhileHeld(a, b, holder int) {
	var done check.Gate
	first := s.open(a, "A")
	first.start(holder, func(u *user) {
		u.enter()
		first.start(a-1-holder, once)
		done.Wait()
		u.leave()
	})
	check.Settle()
	second := s.open(b, "B")
	second.start(0, once)
	second.start(b-1, once)
	check.Settle()
	if second.calling != 0 {
		check.Failf("progress", "a call on lock B can't finish while lock A is held, though two locks must be independent")
	}
	done.Open()
}

func who(n int, ids []int) string {
	if len(ids) == 0 {
		return fmt.Sprintf("%d %s", n, plural(n, "goroutine"))
	}
	list := fmt.Sprint(ids[0])
	for _, id := range ids[1:] {
		list += fmt.Sprintf(", %d", id)
	}
	return fmt.Sprintf("%s %s of %d", plural(len(ids), "goroutine"), list, n)
}

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}
