package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/queuelock"
	"example.com/synclab/grader/check"
)

// Line has waiters arrive one by one, and the holder come straight back.
func Line() {
	check.Small("1 waiter, and the holder comes back", func() { InLine(1) })
	check.Small("2 waiters, and the holder comes back", func() { InLine(2) })
	check.Large("15 waiters, and the holder comes back", func() { InLine(15) })
}

// InLine has goroutine 0 stay inside until goroutines 1 to n have gone to sleep
// in that order. It then leaves and calls Lock again, which puts it last.
func InLine(n int) {
	var l *queuelock.Lock
	check.Setup(func() { l = queuelock.New() })
	entered := make([]bool, n+1)
	visit := func(id, ahead int, stay func()) {
		check.Call{}.Do(func() { l.Lock() })
		check.Note("enters")
		entered[id] = true
		for other := 1; other <= ahead; other++ {
			if !entered[other] {
				check.Failf("first-come-first-served", "goroutine %d enters before goroutine %d, which was already waiting when %d called Lock", id, other, id)
				break
			}
		}
		stay()
		check.Note("leaves")
		check.Call{}.Do(func() { l.Unlock() })
	}
	var full check.Gate
	check.Go("goroutine 0", func() {
		visit(0, 0, full.Wait)
		visit(0, n, check.Pause)
	})
	check.Settle()
	for id := 1; id <= n; id++ {
		check.Go(fmt.Sprintf("goroutine %d", id), func() { visit(id, id-1, check.Pause) })
		check.Settle()
	}
	full.Open()
}
