//synclab:for Once

package sync

import "example.com/synclab/grader/internal/stress/runtime/sim"

type Once struct {
	started, done bool
	waiters       sim.Queue
}

func (o *Once) Do(f func()) {
	sim.Begin()
	first := !o.started
	o.started = true
	if !first && !o.done {
		o.waiters.Sleep()
	}
	sim.End()
	if first {
		defer o.finish()
		f()
	}
}

func (o *Once) finish() {
	sim.Begin()
	o.done = true
	o.waiters.WakeAll()
	sim.End()
}
