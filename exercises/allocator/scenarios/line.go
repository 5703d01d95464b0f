package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/allocator"
	"example.com/synclab/grader/check"
)

// Line gives a case in which goroutine 0 has the resource while requests for the
// early times arrive, one by one. The late ones arrive just as it is released.
// Everyone keeps the resource until the others can do no more.
func Line(early []int, late ...int) func() {
	return func() {
		l := open()
		var arrived check.Gate
		l.stay = arrived.Wait
		l.start(5)
		l.settle()
		for _, time := range early {
			l.start(time)
			l.settle()
		}
		l.stay = l.settle
		for _, time := range late {
			l.start(time)
		}
		arrived.Open()
	}
}

// Overtake gives a case in which one long request waits while two short ones
// take turns, and come straight back so many times.
func Overtake(returns int) func() {
	return func() {
		l := open()
		var arrived check.Gate
		l.stay = func() {
			arrived.Wait()
			l.settle()
		}
		for _, time := range []int{2, 9, 2} {
			l.start(time)
			l.settle()
		}
		l.returns = returns
		arrived.Open()
	}
}

// line is one allocator and the books on it.
type line struct {
	allocator *allocator.Allocator
	requests  []request
	stay      func() // what a goroutine does while it has the resource
	returns   int    // how many more times a goroutine that releases it asks again
	data      check.Data
}

func open() *line {
	l := &line{}
	check.Setup(func() { l.allocator = allocator.New() })
	return l
}

type request struct {
	time  int
	stage stage
}

type stage int

const (
	asking stage = iota
	asleep       // seen waiting at a standstill, so the allocator must know of it
	using
	done
)

func (l *line) settle() {
	check.Settle()
	for id := range l.requests {
		if l.requests[id].stage == asking {
			l.requests[id].stage = asleep
		}
	}
}

var mustFinish = check.Call{Progress: "progress", BusyWait: "no-busy-wait"}

func (l *line) start(time int) {
	id := len(l.requests)
	l.requests = append(l.requests, request{time: time})
	check.Go(fmt.Sprintf("goroutine %d", id), func() {
		l.use(id)
		for l.returns > 0 {
			l.returns--
			l.requests[id].stage = asking
			l.use(id)
		}
	})
}

func (l *line) use(id int) {
	a, time := l.allocator, l.requests[id].time
	mustFinish.Do(func() { a.Acquire(time) })
	check.Note("has the resource")
	l.judge(id)
	l.requests[id].stage = using
	l.stay()
	l.data.Write()
	l.requests[id].stage = done
	mustFinish.Do(func() { a.Release() })
}

func (l *line) judge(id int) {
	time := l.requests[id].time
	for other, r := range l.requests {
		if r.stage == using {
			check.Failf("mutual-exclusion", "goroutines %d and %d both have the resource", other, id)
		}
		if r.stage == asleep && r.time < time {
			check.Failf("shortest-first", "goroutine %d gets the resource for time %d, while goroutine %d is waiting with time %d", id, time, other, r.time)
		}
	}
}
