//synclab:for WaitGroup

package sync

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// WaitGroup treats an Add from zero that is concurrent with a Wait as a race, as Go's detector does.
type WaitGroup struct {
	count   int32
	waiters sim.Queue
}

func (wg *WaitGroup) Add(delta int) {
	sim.Begin()
	if wg.count == 0 && delta > 0 {
		vm.Unordered(&wg.count, false)
	}
	wg.count += int32(delta)
	count := wg.count
	if count == 0 {
		wg.waiters.WakeAll()
	}
	sim.End()
	if count < 0 {
		panic("sync: negative WaitGroup counter")
	}
}

func (wg *WaitGroup) Done() { wg.Add(-1) }

func (wg *WaitGroup) Wait() {
	sim.Begin()
	if wg.count != 0 {
		wg.waiters.Sleep()
	} else {
		vm.Unordered(&wg.count, true)
	}
	reused := wg.count != 0
	sim.End()
	if reused {
		panic("sync: WaitGroup is reused before previous Wait has returned")
	}
}

func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	go wg.run(f)
}

func (wg *WaitGroup) run(f func()) {
	defer wg.finish()
	f()
}

// finish counts a return or a Goexit as done. A panic must not release Wait, or main could outrun it.
func (wg *WaitGroup) finish() {
	if p := recover(); p != nil {
		panic(p)
	}
	wg.Done()
}
