package locks

import (
	"fmt"

	"example.com/synclab/grader/check"
)

// set is a set of goroutine ids.
type set uint32

func (s set) has(id int) bool { return s&(1<<id) != 0 }

func (s set) lowest() int {
	id := 0
	for !s.has(id) {
		id++
	}
	return id
}

// room is one lock and the books on its critical section. The books are part of
// every state that is searched, so they hold the present and no history.
type room struct {
	lock        Locker
	suffix      string // tells two locks apart in names and messages
	entry, exit check.Call
	users       []*user // kept only to judge first-come-first-served
	inside      set
	calling     set
	data        check.Data
}

// open makes a lock for n goroutines. Its label is empty, "A" or "B".
func (s Spec) open(n int, label string) *room {
	r := &room{exit: check.Call{Progress: "progress"}}
	if s.NoStarvation {
		r.exit.Starvation = "no-starvation"
	}
	if s.NoBusyWait {
		r.exit.BusyWait = "no-busy-wait"
	}
	r.entry = r.exit
	r.entry.Watch = s.InOrder
	if s.Bound != nil {
		r.entry.Overtaking, r.entry.Bound = "bounded-waiting", s.Bound(n)
	}
	if label != "" {
		r.suffix, r.entry.Group = " of "+label, int(label[0])
	}
	check.Setup(func() { r.lock = s.New(n) })
	return r
}

// user is one goroutine's use of one lock.
type user struct {
	*room
	id                   int
	client               check.Client
	callLock, callUnlock func()
	ahead                set // were waiting when this goroutine called Lock, and still are
}

func (r *room) start(id int, script func(*user)) {
	lock := r.lock
	u := &user{room: r, id: id, callLock: func() { lock.Lock(id) }, callUnlock: func() { lock.Unlock(id) }}
	u.client = check.Go(fmt.Sprintf("goroutine %d%s", id, r.suffix), func() { script(u) })
	if r.entry.Watch {
		r.users = append(r.users, u)
	}
}

// startEach starts the given ids, or all n if there are none.
func (r *room) startEach(n int, ids []int, script func(*user)) {
	for _, id := range ids {
		r.start(id, script)
	}
	for id := 0; id < n && len(ids) == 0; id++ {
		r.start(id, script)
	}
}

func (u *user) enter() {
	if u.entry.Watch {
		check.Pause() // so that the call may begin after others have started to wait
	}
	for _, other := range u.users {
		if other != u && other.client.Waiting() {
			u.ahead |= 1 << other.id
		}
	}
	u.calling |= 1 << u.id
	u.entry.Do(u.callLock)
	u.calling &^= 1 << u.id
	check.Note("enters")
	if u.inside != 0 {
		other := u.inside.lowest()
		check.Failf("mutual-exclusion", "goroutines %d and %d%s are both in the critical section", min(other, u.id), max(other, u.id), u.suffix)
	}
	u.inside |= 1 << u.id
	if u.ahead != 0 {
		check.Failf("first-come-first-served", "goroutine %d enters before goroutine %d, which was already waiting when %d called Lock", u.id, u.ahead.lowest(), u.id)
		u.ahead = 0
	}
	for _, other := range u.users {
		other.ahead &^= 1 << u.id
	}
}

func (u *user) leave() {
	u.data.Write()
	u.inside &^= 1 << u.id
	check.Note("leaves")
	u.calling |= 1 << u.id
	u.exit.Do(u.callUnlock)
	u.calling &^= 1 << u.id
}

func once(u *user) {
	u.enter()
	check.Pause()
	u.leave()
}

// linger stays inside until nobody else can do anything more.
func linger(u *user) {
	u.enter()
	check.Settle()
	u.leave()
}

func again(rounds int) func(*user) {
	return func(u *user) {
		for check.Again(rounds) {
			once(u)
		}
	}
}

func repeat(rounds int, script func(*user)) func(*user) {
	return func(u *user) {
		for range rounds {
			script(u)
		}
	}
}
