// Package rwlocks holds the scenarios that every readers-writers lock shares.
//
// A scenario's cast is a string with a letter for each goroutine: R reads,
// W writes, and B does both. Every scenario judges mutual-exclusion, progress,
// no-busy-wait and race-free, and the criteria of the Spec's Policy.
package rwlocks

import (
	"fmt"

	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// Locker is a readers-writers lock.
type Locker interface {
	RLock()
	RUnlock()
	Lock()
	Unlock()
}

// Policy says who must be served when readers and writers both want the lock.
type Policy int

const (
	// Fair turns on no-reader-starvation and no-writer-starvation.
	Fair Policy = iota
	// ReadersFirst turns on reader-priority: once nobody can do any more, no
	// reader is waiting while only readers are inside. Queue and Relay judge it.
	ReadersFirst
	// WritersFirst turns on writer-priority: no reader enters while a writer
	// waits that has gone as far as it can. Queue and Relay judge it.
	WritersFirst
)

// Spec says how to make a lock, and what the lock promises.
type Spec struct {
	New    func() Locker
	Policy Policy
}

// Alone has one goroutine use a new lock once. It suits a rubric's baseline.
func (s Spec) Alone() {
	for _, cast := range []string{"R", "W"} {
		check.Small(who(cast)+", once", func() { s.open("").startEach(cast, once) })
	}
}

// OneAtATime has each goroutine come only when the one before has left, and then
// one come until a count of one byte has wrapped. It suits a rubric's uncontended.
func (s Spec) OneAtATime() {
	for _, cast := range []string{"RWR", "WRW", "RRWW", "WWRR"} {
		check.Small("one at a time: "+arrivals(cast), func() {
			r := s.open("")
			// Once a call is stuck nobody else comes, since that might free it.
			for i := 0; i < len(cast) && r.entering|r.leaving == 0; i++ {
				r.start(cast[i], once)
				check.Settle()
			}
		})
	}
	s.longRun("B", longrun.PastAByte)
}

// Contend searches every schedule of goroutines that come again and again, or
// stop coming.
func (s Spec) Contend(cast string) {
	check.Small(who(cast), func() { s.open("").startEach(cast, again(20)) })
}

// Share judges concurrency: n readers must all get in, and stay, on a new lock.
// Up to n = 3 every schedule is searched.
func (s Spec) Share(n int) {
	declare := check.Small
	if n > 3 {
		declare = check.Large
	}
	declare(count(n, "reader")+" that stay inside", func() {
		r := s.open("")
		var done check.Gate
		for range n {
			r.start('R', func(u *user) {
				u.enter()
				done.Wait()
				u.leave()
			})
		}
		check.Settle()
		if in := r.inside.size(); in < n {
			check.Failf("concurrency", "only %d of %d readers can be inside together, though there is no writer", in, n)
		}
		done.Open()
	})
}

// Queue has the cast arrive in order, each when those before it can do no more.
// Whoever gets in stays until all have arrived, and from then on for as long as
// anyone else can move. A letter in lower case is a latecomer, which arrives
// just as the first may leave. Up to 5 goroutines, every schedule is searched.
func (s Spec) Queue(cast string) {
	declare := check.Small
	if len(cast) > 5 {
		declare = check.Large
	}
	declare(arrivals(cast), func() {
		r := s.open("")
		var arrived check.Gate
		stay := func(u *user) {
			u.enter()
			if r.arriving {
				arrived.Wait()
			} else {
				r.settle()
			}
			u.leave()
		}
		r.arriving = true
		for _, role := range []byte(cast) {
			if role >= 'a' {
				r.start(role-'a'+'A', stay)
				continue
			}
			r.start(role, stay)
			r.settle()
		}
		r.arriving = false
		arrived.Open()
	})
}

// Stream keeps the lock in demand for any length of time. Those inside take turns
// to leave and come straight back, each when nobody else can do any more. With
// so few schedules, it finds starvation in casts too large for Contend.
func (s Spec) Stream(cast string) {
	check.Small("a steady stream: "+who(cast), func() {
		r, stays, flowing := s.open(""), make([]check.Gate, len(cast)), true
		for i, role := range []byte(cast) {
			r.start(role, func(u *user) {
				for flowing {
					u.enter()
					stays[i].Wait()
					stays[i] = check.Gate{}
					u.leave()
				}
			})
			r.settle()
		}
		for i := 0; r.inside != 0; i = (i + 1) % len(cast) {
			if r.inside&(1<<i) != 0 {
				// Again would not do: while main rested, those inside would never leave.
				flowing = flowing && (i > r.inside.lowest() || check.Choose(2) == 0)
				stays[i].Open()
				r.settle()
			}
		}
	})
}

// Relay has the cast arrive in order, as in Queue, and then come straight back
// until there have been 300 entries or more. Whoever the policy keeps waiting is
// overtaken at each of them: the writer in "RWR", or the reader in "WRW".
func (s Spec) Relay(cast string) {
	entries := longrun.Length()
	check.Large(fmt.Sprintf("%s, who come back for %d entries", arrivals(cast), entries), func() {
		r := s.open("")
		left := entries
		var arrived check.Gate
		for _, role := range []byte(cast) {
			r.start(role, func(u *user) {
				for ; left > 0; left-- {
					u.enter()
					arrived.Wait()
					r.settle()
					u.leave()
				}
			})
			r.settle()
		}
		arrived.Open()
	})
}

// Crowd samples schedules of a large cast, in which each enters a few times.
func (s Spec) Crowd(cast string) {
	check.Large("a crowd: "+who(cast), func() { s.open("").startEach(cast, again(4)) })
}

// LongRun has each of the cast enter 300 times, so that a narrow counter wraps
// while the lock is contended.
func (s Spec) LongRun(cast string) {
	s.longRun(cast, 300)
	if rounds := check.Horizon(); rounds > 0 {
		s.longRun("RW", rounds)
	}
}

func (s Spec) longRun(cast string, rounds int) {
	check.Large(fmt.Sprintf("%s, %d rounds each", who(cast), rounds), func() {
		s.open("").startEach(cast, func(u *user) {
			for range rounds {
				once(u)
			}
		})
	})
}

// TwoLocks checks that two locks are independent.
func (s Spec) TwoLocks() {
	for _, cast := range []string{"RW", "WR", "WW"} {
		check.Small("two locks, B made and used while A has "+arrivals(cast), func() { s.useWhileHeld(cast) })
	}
	check.Large("two locks, both contended", func() {
		a, b := s.open(" of A"), s.open(" of B")
		a.startEach("RRWW", again(4))
		b.startEach("RRWW", again(4))
	})
}

// useWhileHeld leaves lock A with a holder and a waiter, then makes and uses B.
func (s Spec) useWhileHeld(cast string) {
	var done check.Gate
	a := s.open(" of A")
	a.start(cast[0], func(u *user) {
		u.enter()
		a.start(cast[1], once)
		done.Wait()
		u.leave()
	})
	check.Settle()
	b := s.open(" of B")
	b.startEach("RW", once)
	check.Settle()
	if b.entering|b.leaving != 0 {
		check.Failf("progress", "a call on lock B can't finish while lock A is held, though two locks must be independent")
	}
	done.Open()
}
