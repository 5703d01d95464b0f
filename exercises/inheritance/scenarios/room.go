package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/inheritance"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/prim"
)

// Room is one lock and the books on its users.
type Room struct {
	// Parallel gives each user a processor of its own, so that only the mask
	// keeps them apart. Races can't be seen while the others stand still.
	Parallel bool

	cpu    *prim.CPU
	lock   *inheritance.Lock
	suffix string
	users  []*user
	inside int
	data   check.Data
	awake  check.Gate // ends the sleep of the first in a line
	inLine bool       // all who want the lock were waiting at the last Unlock
}

type phase uint8

const (
	away phase = iota
	locking
	holding
	unlocking
)

type user struct {
	*Room
	name   string
	own    int // its priority
	thread prim.Thread
	phase  phase
}

var finishes = check.Call{Progress: "progress", BusyWait: "no-busy-wait"}

// Open makes a lock. The suffix tells two apart in names.
func Open(cpu *prim.CPU, suffix string) *Room {
	r := &Room{cpu: cpu, suffix: suffix}
	check.Setup(func() { r.lock = inheritance.New(cpu) })
	return r
}

// Contend starts users of the given priorities, which come again and again or
// stop coming, and bystanders, which may want the processor at any moment.
func (r *Room) Contend(rounds int, users []int, bystanders ...int) {
	var ready check.Gate
	for _, priority := range users {
		r.start(priority, func(u *user) {
			ready.Wait()
			for check.Again(rounds) {
				u.visit(check.Pause)
			}
		})
	}
	for _, priority := range bystanders {
		check.Go(fmt.Sprintf("bystander [p%d]", priority), func() {
			prim.Self().SetPriority(priority)
			ready.Wait()
			for check.Again(rounds) {
				r.passBy(priority)
			}
		})
	}
	check.Settle() // so that each has its priority before any begins
	ready.Open()
}

// passBy is a step of a bystander, which the scheduler allows only if nobody
// more urgent can run.
func (r *Room) passBy(priority int) {
	check.Note("gets the processor")
	for _, u := range r.users {
		if u.phase != away && u.own > priority {
			check.Failf("no-inversion", "a bystander of priority %d runs while %s is kept waiting", priority, u.name)
			return
		}
	}
}

// InTurn has users of the given priorities enter twice, each when the one before
// has left. Once a call is stuck nobody else comes, since that might free it.
func (r *Room) InTurn(priorities ...int) {
	for i, priority := range priorities {
		r.start(priority, func(u *user) {
			u.visit(check.Pause)
			u.visit(check.Pause)
		})
		check.Settle()
		if r.users[i].phase != away {
			return
		}
	}
}

// Line is Fill, then Drain.
func (r *Room) Line(priorities ...int) {
	r.Fill(priorities...)
	r.Drain()
}

// Fill has users of the given priorities arrive one by one. The first sleeps inside.
func (r *Room) Fill(priorities ...int) {
	for i, priority := range priorities {
		stay := check.Pause
		if i == 0 {
			stay = func() {
				check.Note("sleeps")
				r.awake.Wait()
			}
		}
		r.start(priority, func(u *user) { u.visit(stay) })
		check.Settle()
	}
}

// Drain wakes the holder, and returns when nobody can do any more.
func (r *Room) Drain() {
	if holder := r.users[0]; holder.phase == holding && r.inside == 1 {
		now, top := holder.thread.Priority(), r.mostUrgent()
		switch {
		case now >= top.own:
		case top == holder:
			check.Failf("no-inversion", "the holder, %s, has been lowered to priority %d", holder.name, now)
		default:
			check.Failf("no-inversion", "the holder is at priority %d, while %s waits for it", now, top.name)
		}
		r.inLine = true
	}
	r.awake.Open()
	check.Settle()
	for _, u := range r.users {
		if u.phase != away {
			check.Failf("progress", "the call of %s never finishes", u.name)
			return
		}
	}
}

// Overtake has a user of the low priority wait, while two of the high one take
// turns and come straight back so many times. Each sleeps inside until the other waits.
func (r *Room) Overtake(returns, low, high int) {
	sleep := func() {
		check.Note("sleeps")
		r.awake.Wait()
		check.Settle()
	}
	for _, priority := range []int{high, low, high} {
		r.start(priority, func(u *user) {
			u.visit(sleep)
			for priority == high && returns > 0 {
				returns--
				u.visit(sleep)
			}
		})
		check.Settle()
	}
	r.Drain()
}

func (r *Room) start(priority int, script func(*user)) {
	id := len(r.users)
	u := &user{Room: r, name: fmt.Sprintf("user %d%s [p%d]", id, r.suffix, priority), own: priority}
	r.users = append(r.users, u)
	check.Go(u.name, func() {
		if r.Parallel {
			prim.BootCPU(1 + id)
		}
		u.thread = prim.Self()
		u.thread.SetPriority(priority)
		script(u)
	})
}

// mostUrgent picks from those who hold or want the lock, of whom there must be one.
func (r *Room) mostUrgent() (top *user) {
	for _, u := range r.users {
		if (u.phase == locking || u.phase == holding) && (top == nil || u.own > top.own) {
			top = u
		}
	}
	return top
}

func (u *user) visit(stay func()) {
	u.phase = locking
	finishes.Do(func() { u.lock.Lock() })
	u.phase = holding
	check.Note("enters")
	if u.inside++; u.inside > 1 {
		u.inLine = false // there is no line any more
		check.Failf("mutual-exclusion", "two goroutines%s are both in the critical section", u.suffix)
	}
	if top := u.mostUrgent(); u.inLine && top.own > u.own {
		check.Failf("highest-first", "%s enters ahead of %s, though both were waiting", u.name, top.name)
	}
	if !u.cpu.InterruptsEnabled() {
		check.Failf("no-needless-boost", "Lock returns with interrupts off, which holds up everyone")
	}
	stay()
	if now, top := u.thread.Priority(), u.mostUrgent(); now > top.own {
		check.Failf("no-needless-boost", "the holder is at priority %d, though none who holds or wants the lock is above %d", now, top.own)
	}
	check.Pause()
	u.data.Write()
	u.inside--
	check.Note("leaves")
	u.phase = unlocking
	finishes.Do(func() { u.lock.Unlock() })
	u.phase = away
	if now := u.thread.Priority(); now != u.own {
		check.Failf("no-needless-boost", "%s is at priority %d after Unlock, not its own %d", u.name, now, u.own)
	}
	if !u.cpu.InterruptsEnabled() {
		check.Failf("no-needless-boost", "Unlock returns with interrupts off, which holds up everyone")
	}
}
