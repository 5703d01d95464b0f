//synclab:for Pool

package sync

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// poolSize keeps the states finite. A pool may drop any item at any time.
const poolSize = 4

type Pool struct {
	items [poolSize]any
	n     int

	New func() any
}

func (p *Pool) Put(x any) {
	if x == nil {
		return
	}
	sim.Begin()
	if p.n < poolSize {
		p.items[p.n] = x
		p.n++
	} else {
		vm.Partial("a sync.Pool is searched with at most four items in it")
	}
	sim.End()
}

// Get may take any item, or none: in Go that depends on the processors that the goroutines ran on.
func (p *Pool) Get() any {
	var x any
	sim.Begin()
	if p.n > 0 {
		x = p.take(sim.Choose(p.n + 1))
	}
	sim.End()
	if x == nil && p.New != nil {
		return p.New()
	}
	return x
}

// take removes the item that has this many newer ones, if there is one.
func (p *Pool) take(newer int) any {
	if newer == p.n {
		return nil
	}
	p.n--
	x := p.items[p.n-newer]
	p.items[p.n-newer] = p.items[p.n]
	p.items[p.n] = nil
	return x
}
