//synclab:for Pool

package sync

import "example.com/synclab/grader/internal/stress/runtime/sim"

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
	}
	sim.End()
}

func (p *Pool) Get() any {
	var x any
	sim.Begin()
	if p.n > 0 && sim.Choose(2) == 0 {
		p.n--
		x, p.items[p.n] = p.items[p.n], nil
	}
	sim.End()
	if x == nil && p.New != nil {
		return p.New()
	}
	return x
}
