// Package synctest runs one bubble at a time, on the clock that every test has.
package synctest

import (
	"sync"
	"synclab/vm"
	"testing"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

var (
	turn    sync.Mutex
	wanting int
)

func Test(t *testing.T, f func(*testing.T)) {
	if vm.InBubble() {
		panic("synctest.Run called from within a synctest bubble")
	}
	sim.Begin()
	wanting++
	if wanting > 1 {
		vm.Partial("bubbles that could run side by side were run in turn")
	}
	sim.End()
	turn.Lock()

	done := make(chan struct{})
	outside := vm.OpenBubble()
	vm.Go(t.Name()+" bubble", func() {
		defer func() {
			if p := recover(); p != nil {
				panic(p)
			}
			vm.StopClock()
			close(done)
		}()
		vm.EnterBubble()
		vm.Subtest(t, f)
	})
	<-done
	vm.Idle()
	if vm.CloseBubble(outside) > 0 {
		vm.Report("*", "deadlock: main bubble goroutine has exited but blocked goroutines remain", true)
		vm.Exit(0) // Go panics here
	}

	sim.Begin()
	wanting--
	sim.End()
	turn.Unlock()
	if t.Failed() {
		t.SkipNow() // as FailNow does, but with no second report
	}
}

func Wait() {
	if !vm.InBubble() {
		panic("goroutine is not in a bubble")
	}
	vm.Idle()
}
